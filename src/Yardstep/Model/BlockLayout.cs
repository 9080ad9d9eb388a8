namespace Yardstep;

/// <summary>Where an instance's stacks lie, and the crane's way between them. A plain bay is a block of one. All count from 1.</summary>
internal sealed class BlockLayout
{
    private readonly CranePlace[] places;
    private readonly int[] firstStacks;

    public BlockLayout(IReadOnlyList<BlockBay>? bays, int stacks, Crane? crane)
    {
        Bays = bays ?? [new(stacks)];
        Crane = crane ?? new();
        places = new CranePlace[stacks];
        firstStacks = new int[Bays.Count];
        for (int bay = 1, stack = 0; bay <= Bays.Count; bay++)
        {
            firstStacks[bay - 1] = stack + 1;
            for (int row = 1; row <= Bays[bay - 1].Stacks; row++)
                places[stack++] = new(bay, row);
        }
    }

    public IReadOnlyList<BlockBay> Bays { get; }

    public Crane Crane { get; }

    public CranePlace PlaceOf(int stack) => places[stack - 1];

    public int StackAt(int bay, int row) => firstStacks[bay - 1] + row - 1;

    public int PositionOf(int bay) => Bays[bay - 1].Position ?? bay;

    /// <summary>A sum of distances, so no way round by a third place is quicker.</summary>
    public long Travel(CranePlace from, CranePlace to) => (from.Bay == to.Bay ? 0 : Crane.Gantry)
        + (long)Crane.PerBay * Math.Abs(PositionOf(from.Bay) - PositionOf(to.Bay)) + (long)Crane.PerRow * Math.Abs(from.Row - to.Row);

    /// <summary>Whether the move has the slots that its kind needs, in stacks that exist. Only then has it a route.</summary>
    public bool HasRoute(Move move) =>
        (move.Kind == MoveKind.Stack ? move.From is null : Exists(move.From))
        && (move.Kind == MoveKind.Retrieve ? move.To is null : Exists(move.To));

    public CraneRoute RouteOf(Move move)
    {
        var pickUp = move.From is { } from ? PlaceOf(from.Stack) : PlaceOf(move.To.GetValueOrDefault().Stack) with { Row = 0 };
        var drop = move.To is { } to ? PlaceOf(to.Stack) : pickUp with { Row = 0 };
        int handling = move.Kind switch { MoveKind.Retrieve => Crane.Retrieve, MoveKind.Stack => Crane.Stack, _ => Crane.Relocate };
        return new(pickUp, drop, handling + (int)Travel(pickUp, drop));
    }

    /// <summary>The empty part of a move. A crane that has no place yet is over its pick-up.</summary>
    public long EmptyTravel(CranePlace? from, CraneRoute route) => Travel(from ?? route.PickUp, route.PickUp);

    /// <summary>The step that a move's wait is counted to: the last of a retrieval, and the first of a stacking's loaded part.</summary>
    public int ServedAt(Move move) => move.Kind == MoveKind.Stack ? move.Step - RouteOf(move).Loaded + 1 : move.Step;

    private bool Exists(Slot? slot) => slot?.Stack >= 1 && slot.Value.Stack <= places.Length;
}

/// <summary>Where a move picks its container up and drops it, and the steps from the one to the other, with the handling.</summary>
internal readonly record struct CraneRoute(CranePlace PickUp, CranePlace Drop, int Loaded);
