namespace Yardstep.Checking;

/// <summary>A container, and where the moves so far have left it.</summary>
internal sealed class TrackedContainer(Container given, int placeInList)
{
    public Container Given => given;

    public int PlaceInList => placeInList;

    public Slot? Slot { get; set; }

    public bool HasLeft { get; set; }

    public bool AwaitsStacking => Slot is null && !HasLeft;

    public bool AwaitsRetrieval => given.Departure is not null && !HasLeft;

    public override string ToString() => SafeText.Quote(given.Id);
}
