using Yardstep.Bounds;
using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>One of the <see cref="Trials"/> that can be made in a state.</summary>
/// <param name="From">Where the container comes from, as in a move.</param>
/// <param name="Place">Its place in the queue, as in a move.</param>
/// <param name="Container">Its number.</param>
/// <param name="Owes">Whether it stands only for the landings from which the container must move again.</param>
internal readonly record struct Trial(byte From, byte Place, byte Container, bool Owes)
{
    public Trial(PackedBay bay, PackedMove move, bool owes)
        : this(move.From, move.Place, bay.ContainerOf(move), owes)
    {
    }

    /// <summary>Whether a landing is one of those that this trial is made for.</summary>
    public bool IsFor(PackedMove move, Landing landing) =>
        move.From == From && move.Place == Place && landing == (Owes ? Landing.MovesAgain : Landing.MayStay);
}
