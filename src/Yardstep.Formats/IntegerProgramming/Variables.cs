using static Yardstep.Formats.IntegerProgramming.Variable;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>Which variables the model has, and the value of each that the start, a window or a stacking rule fixes.</summary>
internal sealed class Variables
{
    private readonly ServiceWindows windows;
    private readonly Numbering numbering;
    private readonly Places[] places;

    public Variables(ServiceWindows windows)
    {
        this.windows = windows;
        numbering = windows.Numbering;
        places = [.. numbering.All.Select(n => new Places(numbering, n))];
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
        var (letter, slot, target, n, t) = variable;
        return letter switch
        {
            'b' => FixedPosition(slot, n, t),
            'x' => FixedPosition(slot, n, t) != 0 && Movable(n).Contains(t + 1) && places[n - 1].Allows(target) ? null : 0,
            'y' => FixedPosition(slot, n, t) != 0 && windows.Retrieval(n)?.Contains(t) == true ? null : 0,
            's' => windows.Stacking(n)?.Contains(t) == true && places[n - 1].Allows(slot) ? null : 0,
            'v' => windows.Retrieval(n) is { } retrieval ? FixedServed(retrieval, t) : 0,
            'z' => windows.Stacking(n) is { } stacking ? FixedServed(stacking, t) : 1,
            _ => null,
        };
    }

    private static int? FixedServed(Window window, int t) => t <= window.First ? 0 : t > window.Last ? 1 : null;

    private int? FixedPosition(Slot slot, int n, int t) =>
        Movable(n).Contains(t) && places[n - 1].CanBeIn(slot) ? null : t == numbering.Now && numbering.Start(n) == slot ? 1 : 0;

    // The steps at whose beginning a container may be in any of its places.
    private Window Movable(int n) => new(windows.Presence(n).First + 1, windows.Retrieval(n)?.Last ?? windows.Horizon + 1);

    private IEnumerable<Variable> Candidates(int n, int t) =>
        Slots.SelectMany(slot => RelocationsFrom(slot, n, t).Concat([B(slot, n, t), Y(slot, n, t), S(slot, n, t)]))
            .Concat([V(n, t), Z(n, t)]);

    private long CountOf(int n)
    {
        var own = places[n - 1];
        long Lifts(Window steps, long fromStart, long fromAnywhere) => fromAnywhere * steps.Within(Movable(n)).Length
            + (steps.Contains(numbering.Now) && numbering.Start(n) is not null ? fromStart : 0);

        long count = (long)own.PossibleCount * Movable(n).Length
            + Lifts(new(1, Movable(n).Last - 1), own.RelocationsFromStart, own.RelocationCount);
        if (windows.Retrieval(n) is { Length: > 0 } retrieval)
            count += Lifts(retrieval, 1, own.PossibleCount) + retrieval.Length - 1;
        if (windows.Stacking(n) is { Length: > 0 } stacking)
            count += (long)own.AllowedCount * stacking.Length + stacking.Length - 1;
        return count;
    }
}
