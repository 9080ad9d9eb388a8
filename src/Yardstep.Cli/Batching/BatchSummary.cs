using System.Text;
using Yardstep.Cli.Views;
using Yardstep.Json;

namespace Yardstep.Cli.Batching;

/// <summary>Counts the lines of a batch's output by how they ended, those of earlier runs included.</summary>
/// <param name="noun">What a line is for: a bay or a block.</param>
internal sealed class BatchSummary(string noun)
{
    /// <summary>How a line ends that has no result.</summary>
    public const string Error = "error";

    private static readonly string[] Endings = [.. Enum.GetValues<SolveStatus>().Select(JsonNames.Of), Error];

    private readonly int[] counts = new int[Endings.Length];
    private int earlier, widened, withoutWidening;

    public int Errors => counts[^1];

    /// <summary>Whether the program itself failed on a bay.</summary>
    public bool HasDefect { get; set; }

    /// <summary>The bays whose plans break a promise.</summary>
    public int Widened => widened;

    /// <summary>The bays that have no plan only because of their windows.</summary>
    public int WithoutWidening => withoutWidening;

    public void Add(string ending) => Interlocked.Increment(ref counts[Array.IndexOf(Endings, ending)]);

    /// <summary>Counts what became of the windows of a bay that has been added.</summary>
    public void AddWindows(bool areWidened, bool leaveNoPlan)
    {
        Interlocked.Add(ref widened, areWidened ? 1 : 0);
        Interlocked.Add(ref withoutWidening, leaveNoPlan ? 1 : 0);
    }

    /// <summary>Counts a line of an earlier run, unless no run could have written it.</summary>
    public bool AddEarlier(string ending)
    {
        if (!Endings.Contains(ending))
            return false;
        Add(ending);
        earlier++;
        return true;
    }

    public string ToText(bool finished, bool canResume, TimeSpan elapsed)
    {
        var text = new StringBuilder($"{Words.Count(counts.Sum(), noun)} in {Words.Seconds(elapsed)}");
        if (earlier > 0)
            text.Append(", ").Append(earlier).Append(" of them from an earlier run");
        var parts = Endings.Zip(counts).Where(part => part.Second > 0)
            .Select(part => part.First == Error ? Words.Count(part.Second, Error) : $"{part.Second} {part.First}");
        text.Append(counts.Sum() > 0 ? ": " : "").AppendJoin(", ", parts).Append(".\n");
        if (widened > 0)
            text.Append("Promises are broken in ").Append(Words.Count(widened, noun)).Append("; see 'widening' in the output.\n");
        if (withoutWidening > 0)
            text.Append("The windows leave no plan in ").Append(Words.Count(withoutWidening, noun)).Append("; --widen gives one.\n");
        if (!finished)
            text.Append("Stopped before the end.").Append(canResume ? " The same command with --resume carries on.\n" : "\n");
        return text.ToString();
    }

    public string ToJson(bool finished, TimeSpan elapsed) => JsonText.Document(writer =>
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteBoolean("complete", finished);
        writer.WriteNumber("bays", counts.Sum());
        writer.WriteNumber("resumed", earlier);
        foreach (var (ending, count) in Endings.Zip(counts))
            writer.WriteNumber(ending == Error ? "errors" : ending, count);
        writer.WriteNumber("widened", widened);
        writer.WriteNumber("seconds", Math.Round(elapsed.TotalSeconds, 3));
    });
}
