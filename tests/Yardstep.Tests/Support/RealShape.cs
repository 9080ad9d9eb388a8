using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>What a real bay adds to a random one. Each list is drawn from once a bay, and each share is in percent.</summary>
internal sealed record RealShape
{
    public static RealShape StackingRules { get; } = new()
    {
        AllowedStacks = [0, 20, 50],
        MaxTier = [0, 0, 30],
        Groups = [0, 0, 20, 50],
        TopOnly = [0, 0, 20],
        LowStacks = [0, 30],
    };

    public static RealShape Customers { get; } = new() { DelayWeights = [[1, 1, 3], [1, 1, 1, 0], [0.5m, 1, 2, 10], [1, 2], [0, 0, 5]] };

    public static RealShape Snapshot { get; } = new() { Now = [1, 2, 3, 6], Overtaken = [0, 30, 60] };

    public static RealShape Everything { get; } = StackingRules with
    {
        DelayWeights = [[1], .. Customers.DelayWeights],
        Now = [1, .. Snapshot.Now],
        Overtaken = Snapshot.Overtaken,
    };

    /// <summary>The containers with some stacks of their own. There are two such sets in a bay, so that some stacks stay alike.</summary>
    public int[] AllowedStacks { get; init; } = [0];

    public int[] MaxTier { get; init; } = [0];

    public int[] Groups { get; init; } = [0];

    public int[] TopOnly { get; init; } = [0];

    public int[] LowStacks { get; init; } = [0];

    public decimal[][] DelayWeights { get; init; } = [[1]];

    public int[] Now { get; init; } = [1];

    /// <summary>The trucks that have been overtaken, each by a number of its own, as no real past would leave them.</summary>
    public int[] Overtaken { get; init; } = [0];

    /// <summary>The bay with its stacks in another order, and the rules following them.</summary>
    public static Instance Permuted(Instance bay, IEnumerable<int> order)
    {
        List<int> old = [.. order];
        var containers = bay.Containers.Select(container =>
            container with { AllowedStacks = container.AllowedStacks?.Select(stack => old.IndexOf(stack - 1) + 1).ToList() });
        return bay.Edited(old.Select(stack => bay.Stacks[stack]), containers, draft =>
            draft.Heights = bay.Heights is null ? null : old.ConvertAll(stack => bay.Heights[stack]));
    }

    public Gen<Instance> AddTo(Instance bay) => Gen.Int.Select(seed => AddTo(bay, new Random(seed)));

    private Instance AddTo(Instance bay, Random random)
    {
        T Any<T>(T[] values) => values[random.Next(values.Length)];
        Func<bool> Share(int[] percents)
        {
            int percent = Any(percents);
            return () => random.Next(100) < percent;
        }

        var (confined, low, grouped, topOnly) = (Share(AllowedStacks), Share(MaxTier), Share(Groups), Share(TopOnly));
        var (overtaken, lowStack, weights) = (Share(Overtaken), Share(LowStacks), Any(DelayWeights));
        int[] SomeStacks(int percent) => [.. Enumerable.Range(1, bay.Stacks.Count).Where(_ => random.Next(100) < percent)];
        int[][] sets = [SomeStacks(60), SomeStacks(80)];

        var containers = bay.Containers.Select(container => container with
        {
            AllowedStacks = confined() ? Any(sets) : null,
            MaxTier = low() ? random.Next(1, bay.Tiers + 1) : null,
            Group = grouped() ? Any(["40", "40", "40", "empty"]) : null,
            TopOnly = topOnly(),
            DelayWeight = Any(weights),
            Overtaken = overtaken() && container.Departure is not null ? random.Next(1, Math.Min(3, bay.Flexibility) + 2) : 0,
        });
        var real = bay.With(containers: containers).WithNow(Any(Now));
        int[] heights = [.. bay.Stacks.Select(_ => lowStack() ? Math.Max(0, bay.Tiers - Any([1, 1, 2, 16])) : bay.Tiers)];

        // Tests of the search's parts take windows as they stand. Those that close before now have tests of their own.
        return ClosedWindows.DropFrom(heights.Min() < bay.Tiers ? real.WithHeights(heights) : real);
    }
}
