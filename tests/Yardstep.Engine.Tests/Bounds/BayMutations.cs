namespace Yardstep.Tests.Bounds;

/// <summary>Small random changes to a bay, each of which leaves it valid.</summary>
internal static class BayMutations
{
    private static readonly decimal[] SomeWeights = [1, 1, 2, 3, 5, 10, 30];

    public static Instance Next(Instance bay, Random random)
    {
        var stacks = bay.Stacks.Select(stack => stack.ToList()).ToList();
        var containers = bay.Containers.ToList();
        int i = random.Next(containers.Count), j = random.Next(containers.Count), shift = random.Next(1, 4) * (2 * random.Next(2) - 1);
        var (one, other) = (containers[i], containers[j]);
        var target = stacks[random.Next(stacks.Count)];
        int? Shifted(int? time) => time is { } step ? Math.Max(1, step + shift) : null;
        decimal Weight() => SomeWeights[random.Next(SomeWeights.Length)];
        switch (random.Next(12))
        {
            case 0 or 1 or 2:
                (containers[i], containers[j]) = (WithTruckOf(one, other), WithTruckOf(other, one));
                break;
            case 3 or 4 when target.Count < bay.Tiers:
                stacks.ForEach(stack => stack.Remove(one.Id));
                target.Insert(random.Next(target.Count + 1), one.Id);
                containers[i] = one with { Arrival = null, MaxStackingDelay = null };
                break;
            case 5:
                containers = containers.ConvertAll(later => later.Departure >= one.Departure
                    ? later with { Departure = Shifted(later.Departure) } : later);
                break;
            case 6 when containers.Exists(container => container.Arrival is not null):
                stacks.ForEach(stack => stack.Remove(one.Id));
                containers[i] = one with { Arrival = Shifted(one.Arrival ?? other.Departure ?? 1) };
                break;
            case 7 when bay.Weights.RetrievalDelay > 0:
                return bay.With(weights: new(Weight(), Weight(), Weight()));
            case 8 when bay.Flexibility > 0:
                return bay.With(flexibility: random.Next(1, 4));
            case 9 when containers.Count > 6:
                stacks.ForEach(stack => stack.Remove(one.Id));
                containers.RemoveAt(i);
                break;
            case 10 when containers.Exists(container => container.DelayWeight != 1 || container.HasStackingRules):
                containers[i] = one with
                {
                    DelayWeight = other.DelayWeight,
                    AllowedStacks = other.AllowedStacks,
                    MaxTier = other.MaxTier,
                    Group = other.Group,
                };
                break;
            default:
                containers[i] = one with { Departure = Shifted(one.Departure) };
                break;
        }

        return ClosedWindows.DropFrom(bay.With(stacks: stacks, containers: containers));
    }

    private static Container WithTruckOf(Container container, Container other) =>
        container with { Departure = other.Departure, MaxRetrievalDelay = other.MaxRetrievalDelay, Overtaken = other.Overtaken };
}
