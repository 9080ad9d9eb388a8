using Yardstep.Checking;
using Yardstep.Formats;
using Yardstep.Formats.WorkLists;
using Yardstep.Json;
using Yardstep.State;

namespace Yardstep.Cli.Frame;

/// <summary>A plan read back from its file, which is a result in JSON or a work list.</summary>
/// <param name="file">What messages call the file.</param>
internal abstract class EarlierPlan(string file)
{
    public string File => file;

    /// <summary>The clock that it was made on, if any. The bay is read on it, so that the steps keep their times.</summary>
    public Clock? Clock { get; protected init; }

    /// <summary>The whole of a result, for its other members. Null for a work list.</summary>
    public JsonItem? Document { get; protected init; }

    /// <summary>Whether the file says that it is a pre-marshalling.</summary>
    public bool IsPremarshalling => Document is not null && RecordedSettings.SaysPremarshalling(Document);

    /// <summary>The first step in which its crane was free, if the file says that this was not step 1.</summary>
    public int? Now => Document is null ? null : RecordedSettings.NowIn(Document);

    /// <param name="path">The file.</param>
    /// <param name="terminal">Gives standard input.</param>
    /// <param name="reading">How the bay's file is read. A work list was saved in the same way.</param>
    public static EarlierPlan Read(string path, Terminal terminal, ReadOptions reading)
    {
        byte[] bytes = InputFile.Read(path, terminal);
        string name = InputFile.NameOf(path);
        return bytes.Length <= JsonSource.MaxBytes && WorkListFile.Read(name, bytes, reading.Encoding) is { } list
            ? new EarlierWorkList(list, reading)
            : new EarlierResult(name, bytes);
    }

    /// <summary>Refuses to read standard input twice. Paths that were not given are null.</summary>
    public static void CheckOneIsPiped(params string?[] paths)
    {
        if (paths.Count(path => path == Terminal.StandardStream) > 1)
            throw new UsageException("only one of FILE and PLAN can come from standard input");
    }

    /// <summary>The moves with the bay's numbers for their stacks, which shift when a table gains or loses a stack.</summary>
    /// <param name="bay">The bay as it is now read.</param>
    /// <param name="neededThrough">A move up to this step is refused if the bay lacks its stack. A later one just does not fit.</param>
    public abstract IReadOnlyList<Move> MovesIn(Bay bay, int neededThrough);

    /// <summary>The moves as a hint. A snapshot may have the first behind it, so it gets the rest that fits best.</summary>
    public IReadOnlyList<Move> HintFor(Bay bay, bool isSnapshot)
    {
        var moves = MovesIn(bay, neededThrough: int.MinValue);
        var starts = bay.Instance.IsBlock ? LikelyStarts(bay.Instance, moves) : Enumerable.Range(0, moves.Count);
        return !isSnapshot ? moves : starts.Select(made => moves.Skip(made).ToList()).MaxBy(Reach) ?? moves;

        int Reach(List<Move> rest) => PlanChecker.Check(bay.Instance, MoveTimes.Retime(bay.Instance, rest)).BrokenRule is { } broken
            ? broken.MoveNumber ?? rest.Count
            : int.MaxValue;
    }

    /// <summary>Refuses a plan whose steps would be misread, as it was made for a crane with other steps, or with none.</summary>
    public void CheckStepsAreAsLongAs(Bay bay)
    {
        decimal? recorded = Clock?.MinutesPerMove * 60 ?? (Document is null ? null : RecordedSettings.SecondsPerStepIn(Document));
        if (recorded is null)
            return;
        decimal seconds = Decimals.Trimmed(Math.Round(recorded.Value, 6));
        if (bay.SecondsPerStep is { } own && own != seconds)
        {
            throw UsageException.In(
                file, $"its steps take {seconds} s, but those of this crane take {own} s. Give the --crane that it was made with, if any");
        }

        if (bay is { SecondsPerStep: null, IsFromTable: true } && seconds is 1 or 0.1m)
            throw UsageException.In(file, $"its steps take {seconds} s, so give the --crane that it was made with");
    }

    /// <summary>The file, and the line in it if that is known, of a move that <see cref="MovesIn"/> has given.</summary>
    public virtual string PlaceOf(BrokenRule broken) => file;

    /// <summary>The warning that the plan was made under other rules than the bay now has, or null.</summary>
    public string? WarningOfOtherRules(Bay bay) =>
        Document is not null && RecordedSettings.In(Document)?.ContrastWith(RecordedSettings.Of(bay, new()), onlyRules: true) is { } other
            ? $"the earlier plan was made with {other}"
            : null;

    /// <summary>A block has too many rests to try. The right one names nothing that has gone, and starts with what is on top.</summary>
    private static IEnumerable<int> LikelyStarts(Instance block, IReadOnlyList<Move> moves)
    {
        const int MostTried = 32;
        var containers = block.Containers.ToDictionary(container => container.Id);
        int first = 1 + moves.ToList().FindLastIndex(move =>
            containers.GetValueOrDefault(move.Container) is not { } moved || move.Kind == MoveKind.Stack && moved.Arrival is null);
        return Enumerable.Range(first, moves.Count - first).Where(index => CanBeFirst(moves[index])).Take(MostTried);

        bool CanBeFirst(Move move) => move.From is not { } from
            || from.Stack != move.To?.Stack && block.Stacks.ElementAtOrDefault(from.Stack - 1) is [.., var top] && top == move.Container;
    }
}
