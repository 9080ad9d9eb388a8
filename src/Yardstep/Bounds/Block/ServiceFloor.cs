using System.Numerics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>A quick bound on what the services still to be made will cost.</summary>
/// <remarks>
/// Put the services in order of release, and cut that list after the last that is made or is waiting. Those before the cut wait at least
/// until the crane has handled the ones before them. Those after it cost at least what they would if there were no others: their
/// <i>tail</i>. The tails are found from the last one back, each with the help of those after it. No wait is in both parts, and only a
/// tail has fees. No wait before the cut is below 0, since each of those services is released no later than one that is made or waiting.
/// </remarks>
internal sealed class ServiceFloor
{
    private readonly BlockProblem problem;
    private readonly int[] releases;
    private readonly int[] placeOf;
    private readonly int[] retrievalsBefore;

    // Sums over the services before each. The second may wrap round, but no difference that is used does.
    private readonly long[] prices;
    private readonly long[] pricedReleases;
    private readonly long leastOfRetrievals = long.MaxValue;
    private readonly long leastOfStackings = long.MaxValue;

    public ServiceFloor(BlockProblem problem)
    {
        this.problem = problem;
        var services = problem.Services;
        (releases, placeOf, retrievalsBefore) = (new int[services.Length], new int[services.Length], new int[services.Length + 1]);
        (prices, pricedReleases, Tails) = (new long[services.Length + 1], new long[services.Length + 1], new long[services.Length + 1]);
        for (int place = 0, truck = 0, stacking = problem.Trucks; place < services.Length; place++)
        {
            bool isTruck = stacking == services.Length || (truck < problem.Trucks && services[truck].Release <= services[stacking].Release);
            int service = isTruck ? truck++ : stacking++;
            (releases[place], placeOf[service], retrievalsBefore[place + 1]) = (services[service].Release, place, truck);
        }

        foreach (var (service, (_, release, _, price)) in services.Index())
        {
            (prices[service + 1], pricedReleases[service + 1]) = (prices[service] + price, pricedReleases[service] + price * release);
            ref long least = ref service < problem.Trucks ? ref leastOfRetrievals : ref leastOfStackings;
            least = Math.Min(least, price);
        }
    }

    /// <summary>A bound on the services from each place in the list on, alone.</summary>
    public long[] Tails { get; }

    /// <summary>The stage at which just the services before a place are made, and the crane could be anywhere.</summary>
    public Stage StartOfTail(int place) => new(
        new(retrievalsBefore[place], 0), new(problem.Trucks + place - retrievalsBefore[place], 0), problem.Map.Anywhere, problem.StartStep);

    /// <summary>The bound, if no service that is still to be made is served before the given step.</summary>
    public long Of(in Stage stage, int from)
    {
        int lastRetrieval = stage.Retrievals.Last, lastStacking = stage.Stackings.Last;
        int cut = 1 + Math.Max(lastRetrieval < 0 ? -1 : placeOf[lastRetrieval], lastStacking < problem.Trucks ? -1 : placeOf[lastStacking]);
        for (int high = releases.Length; cut < high && releases[cut] <= from && !problem.Timeless;)
        {
            int middle = (cut + high) / 2;
            (cut, high) = releases[middle] <= from ? (middle + 1, high) : (cut + 1, middle);
        }

        int trucks = retrievalsBefore[cut], firstRetrieval = Math.Max(from, stage.Step + problem.Crane.Retrieve);
        long waiting = Waiting(stage.Retrievals, trucks, firstRetrieval, problem.Crane.Retrieve, leastOfRetrievals)
            + Waiting(stage.Stackings, problem.Trucks + cut - trucks, from, problem.Crane.Stack, leastOfStackings);
        return Problem.Sum(waiting, Tails[cut]);
    }

    /// <summary>Of one kind, the first is served no earlier than <paramref name="from"/>, and each other one handling later.</summary>
    private long Waiting(Progress progress, int end, int from, int handling, long leastPrice)
    {
        long count = end - progress.First - BitOperations.PopCount(progress.Ahead);
        if (count <= 0)
            return 0;
        long cost = (prices[end] - prices[progress.First]) * from - (pricedReleases[end] - pricedReleases[progress.First]);
        for (uint made = progress.Ahead; made != 0; made &= made - 1)
        {
            var service = problem.Services[progress.First + BitOperations.TrailingZeroCount(made)];
            cost -= service.Price * (from - service.Release);
        }

        return cost + handling * (leastPrice * (count * (count - 1) / 2) + problem.CraneTimeWeight * count);
    }
}
