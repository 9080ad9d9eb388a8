using static Yardstep.Formats.IntegerProgramming.Variable;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>Which of the paper's variables the model has, and the value of each that the start or a window fixes.</summary>
internal sealed class Variables
{
    private readonly ServiceWindows windows;
    private readonly Numbering numbering;

    public Variables(ServiceWindows windows)
    {
        this.windows = windows;
        numbering = windows.Numbering;
        Slots = [.. from i in Enumerable.Range(1, numbering.Instance.Stacks.Count)
                    from j in Enumerable.Range(1, numbering.Instance.Tiers)
                    select new Slot(i, j)];
    }

    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>Counted without listing them, so that a model too large to write is refused at once.</summary>
    public long Count => 1 + numbering.All.Sum(CountOf);

    /// <summary>The steps that have variables or rows. An empty bay has neither, however long it stands empty.</summary>
    public IEnumerable<int> Steps()
    {
        int next = 1;
        var presences = numbering.All.Select(windows.Presence).Where(steps => steps.Length > 0);
        foreach (var presence in presences.OrderBy(steps => steps.First))
        {
            // One step more than the last move, so that the bay which that move leaves is checked too.
            for (next = Math.Max(next, presence.First); next <= presence.Last + 1; next++)
                yield return next;
        }
    }

    public IEnumerable<Variable> At(int t) =>
        numbering.All.Where(n => windows.Presence(n).Contains(t) || windows.Presence(n).Contains(t - 1))
            .SelectMany(n => Candidates(n, t))
            .Where(variable => FixedValue(variable) is null);

    public IEnumerable<Variable> RelocationsFrom(Slot from, int n, int t) => FixedValue(B(from, n, t)) == 0
        ? []
        : Slots.Where(to => to.Stack != from.Stack).Select(to => X(from, to, n, t));

    public IEnumerable<Variable> RelocationsTo(Slot to, int n, int t) =>
        Slots.Where(from => from.Stack != to.Stack).Select(from => X(from, to, n, t));

    /// <summary>Null for a variable of the model.</summary>
    public int? FixedValue(Variable variable)
    {
        var (letter, slot, _, n, t) = variable;
        return letter switch
        {
            'b' => FixedPosition(slot, n, t),
            'x' => FixedPosition(slot, n, t) != 0 && Movable(n).Contains(t + 1) ? null : 0,
            'y' => FixedPosition(slot, n, t) != 0 && windows.Retrieval(n)?.Contains(t) == true ? null : 0,
            's' => windows.Stacking(n)?.Contains(t) == true ? null : 0,
            'v' => windows.Retrieval(n) is { } retrieval ? FixedServed(retrieval, t) : 0,
            'z' => windows.Stacking(n) is { } stacking ? FixedServed(stacking, t) : 1,
            _ => null,
        };
    }

    private static int? FixedServed(Window window, int t) => t <= window.First ? 0 : t > window.Last ? 1 : null;

    private int? FixedPosition(Slot slot, int n, int t) =>
        Movable(n).Contains(t) ? null : t == 1 && numbering.Start(n) == slot ? 1 : 0;

    // The steps at whose beginning a container may be anywhere in the bay.
    private Window Movable(int n) => new(windows.Presence(n).First + 1, windows.Retrieval(n)?.Last ?? windows.Horizon + 1);

    private IEnumerable<Variable> Candidates(int n, int t) =>
        Slots.SelectMany(slot => RelocationsFrom(slot, n, t).Concat([B(slot, n, t), Y(slot, n, t), S(slot, n, t)]))
            .Concat([V(n, t), Z(n, t)]);

    private long CountOf(int n)
    {
        long slots = Slots.Count, destinations = slots - numbering.Instance.Tiers;
        long Origins(Window steps) =>
            slots * steps.Within(Movable(n)).Length + (steps.Contains(1) && numbering.Start(n) is not null ? 1 : 0);

        long count = slots * Movable(n).Length + destinations * Origins(new(1, Movable(n).Last - 1));
        if (windows.Retrieval(n) is { Length: > 0 } retrieval)
            count += Origins(retrieval) + retrieval.Length - 1;
        if (windows.Stacking(n) is { Length: > 0 } stacking)
            count += slots * stacking.Length + stacking.Length - 1;
        return count;
    }
}
