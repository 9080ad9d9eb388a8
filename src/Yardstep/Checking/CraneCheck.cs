using static System.FormattableString;

namespace Yardstep.Checking;

/// <summary>Follows the crane through the block, and times each move. It has its own arithmetic, so that it checks the search's.</summary>
internal sealed class CraneCheck
{
    private readonly Crane crane;
    private readonly List<(int Bay, int Row)> stacks = [];
    private readonly List<int> positions = [];
    private int free;

    public CraneCheck(Instance instance)
    {
        crane = instance.Crane ?? new Crane();
        (At, free) = (crane.At, instance.Now);
        foreach (var bay in instance.Bays ?? [new BlockBay(instance.Stacks.Count)])
        {
            positions.Add(bay.Position ?? positions.Count + 1);
            for (int row = 1; row <= bay.Stacks; row++)
                stacks.Add((positions.Count, row));
        }
    }

    /// <summary>Where the crane is, or null if it has yet to move and may start anywhere.</summary>
    public CranePlace? At { get; private set; }

    /// <summary>The steps that it has worked or travelled.</summary>
    public long Time { get; private set; }

    /// <summary>The first step in which the crane carries the move's container.</summary>
    public int LoadedFrom(Move move) => move.Step - Loaded(move) + 1;

    public Fault? CheckBay(Move move) => move.Kind == MoveKind.Relocate && !crane.AcrossBays && PickUp(move).Bay != Drop(move).Bay
        ? new(PlanRule.SameBay, $"{SafeText.Quote(move.Container)} is relocated into another bay, which this crane does not do")
        : null;

    public Fault? CheckTime(Move move)
    {
        long earliest = free - 1L + Empty(move) + Loaded(move);
        return move.Step >= earliest ? null : new(PlanRule.CraneTime, Invariant(
            $"the crane takes {Empty(move)} steps to get there and {Loaded(move)} for the move, which cannot end before step {earliest}"));
    }

    /// <summary>Returns the steps that the move takes.</summary>
    public int Make(Move move)
    {
        int steps = Empty(move) + Loaded(move);
        (At, free, Time) = (Drop(move), move.Step + 1, Time + steps);
        return steps;
    }

    private int Empty(Move move) => At is { } at ? Travel(at, PickUp(move)) : 0;

    private int Loaded(Move move) => Travel(PickUp(move), Drop(move))
        + move.Kind switch { MoveKind.Retrieve => crane.Retrieve, MoveKind.Relocate => crane.Relocate, _ => crane.Stack };

    private CranePlace PickUp(Move move) => move.From is { } from ? Over(from) : Over(move.To!.Value) with { Row = 0 };

    private CranePlace Drop(Move move) => move.To is { } to ? Over(to) : Over(move.From!.Value) with { Row = 0 };

    private CranePlace Over(Slot slot) => new(stacks[slot.Stack - 1].Bay, stacks[slot.Stack - 1].Row);

    private int Travel(CranePlace from, CranePlace to) => (from.Bay == to.Bay ? 0 : crane.Gantry)
        + crane.PerBay * Math.Abs(positions[from.Bay - 1] - positions[to.Bay - 1]) + crane.PerRow * Math.Abs(from.Row - to.Row);
}
