using System.Runtime.InteropServices;

namespace Yardstep.State;

/// <summary>A block and its crane part of the way through a plan. Moves are applied and undone in place.</summary>
internal sealed class BlockState
{
    private readonly BlockProblem problem;
    private readonly int[] allowances;

    // For each truck, the first from it on that may not be overtaken at all.
    private readonly int[] nextWithoutAllowance;
    private readonly short[] landings;
    private readonly short[] setAside;
    private Totals totals;

    public BlockState(BlockProblem problem)
    {
        this.problem = problem;
        setAside = new short[problem.Map.Bays];
        Stacks = new(problem);
        landings = new short[problem.Trucks];
        allowances = new int[problem.Trucks];
        nextWithoutAllowance = new int[problem.Trucks + 1];
        nextWithoutAllowance[^1] = problem.Trucks - 1;
        for (int c = problem.Trucks - 1; c >= 0; c--)
            nextWithoutAllowance[c] = (allowances[c] = problem.AllowanceOf(c)) == 0 ? c : nextWithoutAllowance[c + 1];
        totals = new() { Step = problem.StartStep, At = problem.Map.Start, NextStacking = problem.Trucks };
        for (int c = 0; c < problem.Containers.Length; c++)
            totals.Blockers += IsBlocker(c) ? 1 : 0;
    }

    public BlockStacks Stacks { get; }

    /// <summary>The step after which the crane is free.</summary>
    public int Step => totals.Step;

    /// <summary>Where the crane is.</summary>
    public int At => totals.At;

    public long Cost => totals.Cost;
    public int Relocations => totals.Relocations;

    /// <summary>The containers above one of an earlier rank that cannot overtake it, and so must be relocated.</summary>
    public int Blockers => totals.Blockers;

    /// <summary>The first retrieval, and the first stacking, that is not yet made.</summary>
    public int First => totals.First;
    public int NextStacking => totals.NextStacking;

    public int Retrieved => totals.Retrieved;
    public int Stacked => totals.Stacked;
    public bool IsComplete => Retrieved + Stacked == problem.Services.Length;

    public static int SnapshotSize(BlockProblem problem) => Totals.Size + sizeof(ushort) * (problem.Containers.Length + problem.Trucks);

    public bool IsDone(int service) => service < problem.Trucks
        ? Stacks.Slots[service] == BlockStacks.Gone
        : Stacks.Slots[problem.Services[service].Container] != BlockStacks.Waiting;

    /// <summary>Whether the crane has put a truck's container anywhere yet.</summary>
    public bool HasLanded(int truck) => landings[truck] != 0;

    /// <summary>Whether a container is one of the <see cref="Blockers"/>.</summary>
    public bool IsBlocker(int container) => Stacks.Slots[container] is >= 0 and int slot
        && Stacks.EarliestUnder(slot) < problem.Rank[container] && (problem.Flexibility == 0 || !problem.Leaves(container));

    /// <summary>Whether a sketch has paid for setting containers aside in a bay.</summary>
    public bool SetsAside(int bay) => setAside[bay] > 0;

    /// <summary>The last truck whose turn it may be. It has the rank of the first that may be overtaken no more.</summary>
    public int LastInTurn()
    {
        // The ranks before this truck's have an allowance left. Once its own are taken off, goneAfter counts those that overtook them.
        int truck = First;
        for (int goneAfter = Retrieved - First; goneAfter > 0;)
        {
            int rank = problem.Rank[truck];
            for (int tied = truck; tied <= rank; tied++)
                goneAfter -= IsDone(tied) ? 1 : 0;
            for (; truck <= rank; truck++)
            {
                if (!IsDone(truck) && goneAfter >= allowances[truck])
                    return rank;
            }
        }

        return First == problem.Trucks ? First - 1 : problem.Rank[nextWithoutAllowance[truck]];
    }

    /// <summary>Whether a stacking that is not yet made is of the first group.</summary>
    public bool IsInFirstGroup(int stacking) =>
        stacking < problem.Services.Length && problem.Services[stacking].Release == problem.Services[NextStacking].Release;

    /// <summary>Whether the top container of a stack that has one may be relocated.</summary>
    public bool MayLift(int stack) => Relocations < problem.MaxRelocations
        && (!problem.Restricted || (First < problem.Trucks && Stacks.EarliestUnder(Stacks.TopSlot(stack)) == problem.Rank[First]));

    /// <summary>Whether a real move is legal, whatever its step.</summary>
    public bool Allows(BlockMove move)
    {
        int c = move.Container;
        if (move.IsStacking)
            return Stacks.Slots[c] == BlockStacks.Waiting && IsInFirstGroup(problem.StackingOf[c]) && Stacks.Takes(move.To, c);
        if (Stacks.StackOf(c) != move.From || !Stacks.IsOnTop(c))
            return false;
        return move.IsRetrieval
            ? problem.Leaves(c) && (problem.Rank[c] == problem.Rank[First] || c <= LastInTurn())
            : move.From != move.To && MayLift(move.From) && Stacks.Takes(move.To, c)
                && (problem.Crane.AcrossBays || problem.Map.BayOf(move.From) == problem.Map.BayOf(move.To));
    }

    public CraneWork WorkOf(BlockMove move) => CraneWork.Of(problem, move, At, Step);

    /// <summary>Makes a move. What it returns undoes the move.</summary>
    public Trace Apply(BlockMove move)
    {
        int c = move.Container;
        var trace = new Trace(totals, Stacks.Slots[c]);
        var work = WorkOf(move);
        (totals.Step, totals.At) = (work.Step, work.Drop);
        totals.Cost = Problem.Sum(Cost, work.Cost + (move.Shortcut > Shortcut.Vanish ? TakeShortcut(move) : 0));
        totals.Relocations += move.IsRelocation ? 1 : 0;
        if (trace.Slot >= 0)
        {
            totals.Blockers -= IsBlocker(c) ? 1 : 0;
            Stacks.Pop(move.From);
        }

        if (move.IsRetrieval)
            Retrieve(c);
        else
            Land(move);
        return trace;
    }

    public void Undo(BlockMove move, in Trace trace)
    {
        int c = move.Container;
        if (Stacks.Slots[c] >= 0)
            Stacks.Pop(move.To);
        if (!move.IsRetrieval && problem.Leaves(c))
            landings[c]--;
        if (move.Shortcut == Shortcut.SetAside)
            setAside[problem.Map.BayOf(move.To)]--;
        if (trace.Slot >= 0)
            Stacks.Push(move.From, c);
        else
            Stacks.Slots[c] = trace.Slot;
        totals = trace.Totals;
    }

    /// <summary>Only for a state that has taken no shortcut.</summary>
    public void Save(Span<byte> snapshot)
    {
        MemoryMarshal.Write(snapshot, totals);
        var words = MemoryMarshal.Cast<byte, ushort>(snapshot[Totals.Size..]);
        for (int c = 0; c < Stacks.Slots.Length; c++)
            words[c] = Pack(Stacks.Slots[c]);
        MemoryMarshal.Cast<short, ushort>(landings).CopyTo(words[Stacks.Slots.Length..]);
    }

    public void Restore(ReadOnlySpan<byte> snapshot)
    {
        totals = MemoryMarshal.Read<Totals>(snapshot);
        var words = MemoryMarshal.Cast<byte, ushort>(snapshot[Totals.Size..]);
        for (int c = 0; c < Stacks.Slots.Length; c++)
            Stacks.Slots[c] = words[c] + BlockStacks.Aside - Limits.Bays;
        MemoryMarshal.Cast<ushort, short>(words.Slice(Stacks.Slots.Length, landings.Length)).CopyTo(landings);
        Stacks.Rebuild();
    }

    /// <summary>A slot, or what stands in its place, in 16 bits.</summary>
    public static ushort Pack(int slot) => (ushort)(slot - BlockStacks.Aside + Limits.Bays);

    /// <summary>Returns its fee.</summary>
    private long TakeShortcut(BlockMove move) =>
        move.Shortcut == Shortcut.FromFirstRow || (move.Shortcut == Shortcut.SetAside && setAside[problem.Map.BayOf(move.To)]++ == 0)
            ? Sketch.Fee(problem)
            : 0;

    private void Retrieve(int truck)
    {
        Stacks.Slots[truck] = BlockStacks.Gone;
        totals.Retrieved++;
        while (First < problem.Trucks && IsDone(First))
            totals.First++;
    }

    private void Land(BlockMove move)
    {
        int c = move.Container;
        if (move.Shortcut == Shortcut.None)
            Stacks.Push(move.To, c);
        else
            Stacks.Slots[c] = BlockStacks.Aside - problem.Map.BayOf(move.To);
        totals.Blockers += IsBlocker(c) ? 1 : 0;
        if (problem.Leaves(c))
            landings[c]++;
        if (!move.IsStacking)
            return;
        totals.Stacked++;
        while (NextStacking < problem.Services.Length && IsDone(NextStacking))
            totals.NextStacking++;
    }

    public readonly record struct Trace(Totals Totals, int Slot);

    public record struct Totals(
        long Cost, int Step, int At, int Relocations, int Blockers, int First, int NextStacking, int Retrieved, int Stacked)
    {
        public const int Size = sizeof(long) + 8 * sizeof(int);
    }
}
