namespace Yardstep.Expectation;

/// <summary>Reads an instance as one of the classic stochastic problem, and refuses what that has no place for.</summary>
internal static class ClassicProblem
{
    /// <summary>The instance under the rules that an expectation goes by.</summary>
    public static Instance Essence(Instance instance) =>
        instance.With(flexibility: 0, ties: Ties.Any, relocations: RelocationRule.Restricted, weights: new(1, 0, 0));

    /// <summary>The containers that leave, by what is left of their appointments, earliest first.</summary>
    public static List<IGrouping<Appointment, Container>> RanksOf(Instance instance) =>
    [
        .. instance.Containers.Where(container => container.Departure is not null)
            .GroupBy(container => container is { Departure: { } first, LatestDeparture: { } last }
                ? new Appointment(first, last).AtStartOf(instance)
                : new Appointment(container.Departure!.Value, container.Departure.Value))
            .OrderBy(rank => rank.Key.First),
    ];

    /// <exception cref="InvalidInstanceException">The instance is not one of this problem.</exception>
    public static RankedBay BayOf(Instance instance, ExpectationRules disabled)
    {
        var ranks = RanksOf(instance);
        if (Refusals(instance, ranks).ToList() is [_, ..] refusals)
            throw new InvalidInstanceException(refusals);

        var rankOf = ranks.SelectMany((rank, index) => rank.Select(container => (container.Id, (byte)index))).ToDictionary();
        return new(
            [.. instance.Stacks.Select(ids => ids.Select(id => rankOf.GetValueOrDefault(id, RankedBay.Stays)).ToArray())],
            [.. instance.Heights ?? Enumerable.Repeat(instance.Tiers, instance.Stacks.Count)],
            instance.Tiers,
            disabled);
    }

    private static IEnumerable<InstanceProblem> Refusals(Instance instance, List<IGrouping<Appointment, Container>> ranks)
    {
        if (instance.Layout.Bays.Count > 1 || instance.Containers.Count > Limits.Containers)
            yield return new("bays", $"an expectation is for one bay of up to {Limits.Containers} containers; take each bay on its own");
        if (instance.Containers.FirstOrDefault(container => container.Arrival is not null) is { } incoming)
            yield return Of(incoming, "comes in, and in an expectation containers only leave");
        if (instance.Containers.FirstOrDefault(container => container.HasStackingRules) is { } bound)
            yield return Of(bound, "has a stacking rule, and an expectation keeps only the heights of the stacks");
        if (ranks.Zip(ranks.Skip(1)).FirstOrDefault(pair => pair.Second.Key.First <= pair.First.Key.Last) is ({ } earlier, { } later))
        {
            yield return Of(later.First(), $"has a time that overlaps the appointment of {SafeText.Quote(earlier.First().Id)}, and in an "
                + "expectation any two are the same or do not overlap");
        }

        static InstanceProblem Of(Container container, string cause) =>
            new("containers", $"{SafeText.Quote(container.Id)} {cause}", container.Id);
    }
}
