using System.Runtime.CompilerServices;

namespace Yardstep.State;

// Containers that are set aside. They exist only in the depth-first search's trials, and Dominance/Trials has the proof.
internal sealed partial class PackedBay
{
    public const int MostAside = 16;

    /// <summary>Marks each leaving container that is in the bay but on no stack. It can be retrieved, and is in nobody's way.</summary>
    public PerContainer<bool> IsAside;

    /// <summary>The containers that are aside, with those that stay. They still count against <see cref="FreeSlots"/>.</summary>
    public int AsideCount { get; private set; }

    /// <summary>These count among the <see cref="Blockers"/>, and in <see cref="Due"/>.</summary>
    public OwedMoves Owed { get; private set; }

    public bool HasRoomAside => AsideCount < MostAside && !Owed.IsFull;

    /// <summary>Makes a relocation or a stacking, but sets its container aside.</summary>
    /// <param name="move">The move. Its destination is ignored.</param>
    /// <param name="due">Unless it is 0, one more relocation is owed before all ranks up to this one have left.</param>
    public Trace SetAside(PackedMove move, byte due)
    {
        var trace = Take(move);
        PutAside(trace.Container);
        if (due > 0 && problem.Timeless)
            (Cost, Relocations) = (Cost + MoveCosts.OfRelocation(problem), Relocations + 1);
        else if (due > 0)
            (Owed, Blockers, Due[due]) = (Owed.With(due), Blockers + 1, (byte)(Due[due] + 1));
        BayInvariants.Check(problem, this);
        return trace;
    }

    public void UndoSetAside(PackedMove move, byte due, Trace trace)
    {
        TakeFromAside(trace.Container);
        if (due > 0 && problem.Timeless)
            Relocations--;
        else if (due > 0)
            (Owed, Blockers, Due[due]) = (Owed.Without(due), Blockers - 1, (byte)(Due[due] - 1));
        Return(move, trace);
        BayInvariants.Check(problem, this);
    }

    /// <summary>The lowest number aside that is above the given one, or 0.</summary>
    public int AsideAfter(int container) =>
        AsideCount > 0 && IsAside.AsSpan(problem.Leaving + 1)[(container + 1)..].IndexOf(true) is var at and >= 0 ? container + 1 + at : 0;

    /// <summary>Before a service: those that can wait no longer, and the most urgent others in the steps that would be idle.</summary>
    /// <remarks>No other timing is better. An owed move delays no more services if it is made later, and none in an idle step.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeOwedMoves(int release)
    {
        for (; !Owed.IsEmpty && (Owed.Earliest < First || Step < release); Owed = Owed.WithoutEarliest)
        {
            (Due[Owed.Earliest], Blockers) = ((byte)(Due[Owed.Earliest] - 1), Blockers - 1);
            (Cost, Relocations, Step) = (Cost + MoveCosts.OfRelocation(problem), Relocations + 1, MoveTimes.FreeAfter(Step));
        }
    }

    private void OweAgain(OwedMoves before)
    {
        for (var made = before; made != Owed; made = made.WithoutEarliest)
            (Due[made.Earliest], Blockers, Relocations) = ((byte)(Due[made.Earliest] + 1), Blockers + 1, Relocations - 1);
        Owed = before;
    }

    private void PutAside(byte container) => (IsAside[container], AsideCount, FreeSlots) = (true, AsideCount + 1, FreeSlots - 1);

    private byte TakeFromAside(byte container)
    {
        (IsAside[container], AsideCount, FreeSlots) = (false, AsideCount - 1, FreeSlots + 1);
        return container;
    }
}
