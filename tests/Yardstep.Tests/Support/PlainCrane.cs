namespace Yardstep.Tests.Support;

/// <summary>The crane's ways straight from the model's rules. Stacks count from 0, and a point is a number.</summary>
internal sealed class PlainCrane
{
    /// <summary>Stands for the stack that a retrieval goes to, or a stacking comes from.</summary>
    public const int Lane = -1;

    private const int Anywhere = -1;

    // A point is its bay, from 0, times this, plus its row.
    private const int Rows = 64;

    private readonly Crane crane;
    private readonly int[] points, positions;
    private readonly bool travels;

    public PlainCrane(Instance instance)
    {
        crane = instance.Crane ?? new Crane();
        var bays = instance.Bays ?? [new BlockBay(instance.Stacks.Count)];
        points = [.. bays.SelectMany((bay, index) => Enumerable.Range(index * Rows + 1, bay.Stacks))];
        positions = [.. bays.Select((bay, index) => bay.Position ?? index + 1)];
        travels = crane.Gantry + crane.PerBay + crane.PerRow > 0;
        Start = crane.At is { } at ? (at.Bay - 1) * Rows + at.Row : Anywhere;
    }

    public int Start { get; }

    public bool MayCarry(int from, int to) => from == Lane || crane.AcrossBays || points[from] / Rows == points[to] / Rows;

    /// <summary>The steps of a move's two parts, and where it leaves the crane. Where travel is free, one place is like another.</summary>
    public (int Empty, int Loaded, int Drop) Route(int at, int from, int to)
    {
        int pickUp = PointOf(from, to), drop = PointOf(to, from);
        int handling = from == Lane ? crane.Stack : to == Lane ? crane.Retrieve : crane.Relocate;
        return travels ? (at == Anywhere ? 0 : Travel(at, pickUp), handling + Travel(pickUp, drop), drop) : (0, handling, Start);
    }

    public CranePlace After(Move move)
    {
        int drop = PointOf(move.To?.Stack - 1 ?? Lane, move.From?.Stack - 1 ?? Lane);
        return new(drop / Rows + 1, drop % Rows);
    }

    private int PointOf(int end, int otherEnd) => end == Lane ? points[otherEnd] / Rows * Rows : points[end];

    private int Travel(int from, int to) => (from / Rows == to / Rows ? 0 : crane.Gantry)
        + crane.PerBay * Math.Abs(positions[from / Rows] - positions[to / Rows]) + crane.PerRow * Math.Abs(from % Rows - to % Rows);
}
