namespace Yardstep;

/// <summary>One move of the crane.</summary>
/// <param name="Step">The step in which it is made, from 1; the last, if it takes several.</param>
/// <param name="Kind">What the crane does.</param>
/// <param name="Container">The id of the container that it moves.</param>
/// <param name="From">Where the container was; null when it is stacked.</param>
/// <param name="To">Where the container goes; null when it is retrieved.</param>
public sealed record Move(int Step, MoveKind Kind, string Container, Slot? From, Slot? To);

/// <summary>A place in the bay.</summary>
/// <param name="Stack">The stack, from 1.</param>
/// <param name="Tier">The tier, from 1 at the ground.</param>
public readonly record struct Slot(int Stack, int Tier);

/// <summary>What a move does.</summary>
public enum MoveKind
{
    /// <summary>A top container leaves on its truck.</summary>
    Retrieve,

    /// <summary>A top container goes onto another stack.</summary>
    Relocate,

    /// <summary>An incoming container goes onto a stack.</summary>
    Stack,
}
