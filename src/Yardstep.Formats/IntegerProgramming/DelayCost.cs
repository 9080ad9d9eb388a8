namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The least that the waits for retrieval, or for stacking, can cost, and how long each can last at a given cost.</summary>
/// <remarks>
/// A queue knows the total delay, but not whose it is. So every step of delay is charged at the cheapest price, which may be 0, and
/// a dearer container pays the rest of its price on its own delay alone: Σ price × delay = cheapest × Σ delay + Σ rest × delay.
/// </remarks>
internal sealed class DelayCost
{
    private readonly ServiceQueue queue;
    private readonly decimal cheapest;

    // The part of the queue's least delay that comes from serving one container a step.
    private readonly long queueing;

    public DelayCost(int now, IReadOnlyList<Wait> waits, Func<int, int> otherMovesBefore)
    {
        queue = new(now, waits.Select(wait => wait.Release), waits.Sum(wait => (long)wait.CountsFrom), otherMovesBefore);
        cheapest = waits.Min(wait => (decimal?)wait.Price) ?? 0;
        queueing = queue.LeastDelay - waits.Sum(wait => (long)wait.Least);
        Least = cheapest * queue.LeastDelay + waits.Sum(wait => (wait.Price - cheapest) * wait.Least);
    }

    public decimal Least { get; }

    /// <summary>How many of a thing the slack pays for; <see cref="Window.Open"/> if it is free.</summary>
    public static int Affordable(decimal slack, decimal price) =>
        price == 0 ? Window.Open : (int)Math.Min(Window.Open, decimal.Floor(slack / price));

    /// <summary>The last step at which a wait can end if all of them cost at most the least plus the slack.</summary>
    public int LastStep(Wait wait, int latestPlace, decimal slack)
    {
        // No one delay exceeds the total, and no container is served after its latest place is.
        int spare = Affordable(slack, cheapest);
        int byQueue = (int)Math.Min(wait.CountsFrom + queue.LeastDelay + spare, queue.Latest(latestPlace, spare));

        // Served e steps after its release, it adds at least (price − cheapest) × e + cheapest × (e − queueing) to the least.
        return wait.Price == cheapest ? byQueue : Math.Min(byQueue, wait.Release + Affordable(slack + cheapest * queueing, wait.Price));
    }

    /// <param name="CountsFrom">The departure or the arrival.</param>
    /// <param name="Release">The first step at which the container can be served.</param>
    /// <param name="Price">What a step costs, with the container's own weight.</param>
    public readonly record struct Wait(int CountsFrom, int Release, decimal Price)
    {
        public int Least => Release - CountsFrom;
    }
}
