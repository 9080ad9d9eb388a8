namespace Yardstep.Formats.Generation;

/// <summary>Makes the trucks of a bay or a block known only by their appointments.</summary>
internal static class Booking
{
    /// <summary>
    /// Cuts time into appointments of so many steps, from step 1 on, and gives each truck the one that holds its departure. Arrivals
    /// stay known, and so does the notice.
    /// </summary>
    /// <exception cref="InvalidInstanceException">An appointment would end past the limit.</exception>
    public static Instance Of(Instance known, int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Limits.BlockSteps);
        return known.With(containers: known.Containers.Select(container => (container.Departure - 1) / length * length is { } before
            ? container with { Departure = before + 1, LatestDeparture = before + length }
            : container));
    }
}
