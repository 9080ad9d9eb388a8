namespace Yardstep.Checking;

/// <summary>Whether a container is served after it or its truck has come, and before its window has closed.</summary>
internal static class WindowCheck
{
    public static Fault? OfRetrieval(TrackedContainer container, int step)
    {
        if (container.Given.Departure is not { } departure)
            return new(PlanRule.HasDeparture, $"{container} has no departure, so it stays");
        if (step < departure)
            return new(PlanRule.TruckHasCome, $"the truck for {container} does not come until step {departure}");
        if (departure + container.Given.MaxRetrievalDelay is { } last && step > last)
            return new(PlanRule.RetrievalWindow, $"{container} must be retrieved by step {last}, the end of its window", last);
        return null;
    }

    /// <param name="container">What is stacked.</param>
    /// <param name="lifted">The first step in which the crane carries it, which is the one that counts.</param>
    /// <param name="step">The last.</param>
    public static Fault? OfStacking(TrackedContainer container, int lifted, int step)
    {
        if (lifted < container.Given.Arrival)
            return new(PlanRule.HasArrived, $"{container} does not arrive until step {container.Given.Arrival}{Lifting()}");
        if (container.Given.Arrival + container.Given.MaxStackingDelay is not { } last || lifted <= last)
            return null;
        string verb = lifted == step ? "stacked" : "picked up";
        return new(PlanRule.StackingWindow, $"{container} must be {verb} by step {last}, the end of its window{Lifting()}", last);

        string Lifting() => lifted == step ? "" : FormattableString.Invariant($", but this move picks it up at step {lifted}");
    }
}
