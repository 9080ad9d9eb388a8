namespace Yardstep.Planning;

/// <summary>One pickup time, and what the bay costs with it.</summary>
public sealed class PickupOption
{
    internal PickupOption(int departure, SolveResult result, decimal? extraCost, int? wait)
    {
        Departure = departure;
        Result = result;
        ExtraCost = extraCost;
        Wait = wait;
    }

    /// <summary>The step at which the truck would come.</summary>
    public int Departure { get; }

    /// <summary>The solve of the bay with that truck.</summary>
    public SolveResult Result { get; }

    /// <summary>
    /// Its objective minus that of <see cref="Suggestion.WithoutTruck"/>, or null if either has no plan. It is proved when
    /// both are optimal, and negative when the slot that the truck frees saves more than the truck costs.
    /// </summary>
    public decimal? ExtraCost { get; }

    /// <summary>The steps that the truck waits in the plan, or null without a plan.</summary>
    public int? Wait { get; }
}
