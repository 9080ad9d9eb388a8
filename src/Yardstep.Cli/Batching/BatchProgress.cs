using System.Diagnostics;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Batching;

/// <summary>
/// What a batch or a simulation says on standard error: a bar on a terminal or a log when redirected, and the readers' messages.
/// A yard repeats those thousands of times, so each is said once, and only so many of a kind.
/// </summary>
internal sealed class BatchProgress : IDisposable
{
    private const int BarWidth = 30;
    private const int MostOfAKind = 30;

    private static readonly TimeSpan LiveInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Terminal terminal;
    private readonly bool isQuiet;
    private readonly string noun;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock writing = new();
    private readonly Ticker? ticker;
    private readonly HashSet<string> notes = [], warnings = [], errors = [];
    private int total;
    private int done;
    private bool isDrawn;

    public BatchProgress(Call call, int expected, string noun)
    {
        (terminal, isQuiet, total, this.noun) = (call.Terminal, call.IsQuiet, expected, noun);
        var interval = terminal.IsLive ? LiveInterval : LogInterval;
        ticker = isQuiet || terminal.Host is not null ? null : new(interval, interval, Show);
    }

    /// <summary>Corrects the total, which starts as one bay a file, once it is known what a file holds for this run.</summary>
    public void Expect(int more) => Interlocked.Add(ref total, more);

    public void Advance()
    {
        Interlocked.Increment(ref done);
        if (terminal.Host is not { } host)
            return;
        lock (writing)
            host.Count(done, total);
    }

    public void Note(string message)
    {
        if (!isQuiet)
            Say(notes, terminal.Note, message, "Further notes are not shown.");
    }

    public void Warn(string message) => Say(warnings, terminal.Warn, message, "Further warnings are only in the output file.");

    public void Fail(string message) => Say(errors, terminal.Fail, message, "Further errors are only in the output file.");

    public void Show()
    {
        lock (writing)
        {
            int percent = (int)(100L * done / Math.Max(1, total)), filled = Math.Min(BarWidth, percent * BarWidth / 100);
            string line = $"{done} of {total} {noun}s   {percent}%   {Stopwatch.GetElapsedTime(started).TotalSeconds:0} s";
            string bar = $"{new string('█', filled)}{new string('░', BarWidth - filled)} {line}";
            isDrawn = terminal.IsLive;

            // A line that wrapped could not be drawn over, so a narrow terminal gets less of the bar.
            int excess = Math.Max(0, bar.Length - terminal.Width + 1);
            terminal.Error.Write(isDrawn ? Terminal.ClearLine + bar[excess..] : line + terminal.Error.NewLine);
        }
    }

    public void Dispose()
    {
        ticker?.Dispose();
        Erase();
    }

    private void Say(HashSet<string> said, Action<string> write, string message, string enough)
    {
        lock (writing)
        {
            if (said.Count > MostOfAKind || !said.Add(message))
                return;
            Erase();
            write(said.Count > MostOfAKind ? enough : message);
        }
    }

    private void Erase()
    {
        if (isDrawn)
            terminal.Error.Write(Terminal.ClearLine);
        isDrawn = false;
    }
}
