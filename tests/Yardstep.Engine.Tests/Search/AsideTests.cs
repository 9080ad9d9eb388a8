using CsCheck;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>
/// A trial is only as sound as the other rules are with containers aside. A whole solve rarely shows a fault there, so these start
/// from such states, and hold the bounds and the pruning of moves against a search that tries every legal move.
/// </summary>
public class AsideTests
{
    private const int MostStates = 1000, MostCostToCome = 30;

    private static readonly BayShape Small = new()
    {
        Stacks = (2, 3),
        Tiers = (2, 4),
        Containers = (4, 7),
        FreeSlots = [1, 2, 3, 4],
        HorizonPercent = [30, 60, 100],
        WindowPercent = [0],
        IncomingPercent = [0],
        StayingPercent = [0, 25],
        Relocations = [RelocationRule.Unrestricted],
        Weights = Gen.Frequency((3, Gen.Const(new Weights())), (1, BayShape.WeightsFrom(1, 2, 3)), (1, Gen.Const(new Weights(1, 0, 0)))),
    };

    private static readonly Dictionary<string, BayShape> Shapes = new()
    {
        ["flexible"] = Small with { Flexibility = [1, 2, 4], HorizonPercent = [30, 60], StayingPercent = [25] },
        ["tied"] = Small with { Flexibility = [0], Ties = [Ties.Any], IncomingPercent = [0, 30] },
        ["windows"] = Small with { Flexibility = [0, 0, 1], WindowPercent = [30, 70], IncomingPercent = [0, 40] },
        ["idle"] = Small with { Flexibility = [0, 0, 1], IdleBeforeRush = [2, 3, 5] },
    };

    public static TheoryData<string> Families => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Families))]
    public void The_rules_keep_a_best_plan_of_a_bay_with_containers_aside(string family)
    {
        int compared = 0;
        foreach (var (instance, seed) in Gen.Select(Shapes[family].ToGen(), Gen.Int).Samples(1500, family))
        {
            var request = new SearchRequest(instance, OneThread) { IsEager = seed % 8 == 0 };
            var problem = new Problem(request);
            var worker = new BayWorker(problem, new(new BaySpace(request), request, 0, default), cacheBytes: 1 << 16);
            string moves = SetSomeAside(problem, worker.Bay, new Random(seed));
            if (worker.Bay.AsideCount == 0 || PrunedOptimum(problem, worker) is not { } optimum)
                continue;

            compared++;
            if (new PlanFinder(problem, worker.Bay, () => LegalMoves(problem, worker.Bay)).Finds(optimum - 1) == true)
                Assert.Fail($"After{moves} every plan below {optimum} is pruned in {BayShrinker.Print(instance)}");
        }

        Assert.True(compared > 100);
    }

    /// <summary>Makes a few legal moves at random, some of them as a trial would. Returns them as text.</summary>
    private static string SetSomeAside(Problem problem, PackedBay bay, Random random)
    {
        string made = "";
        for (int left = random.Next(1, 5); left > 0 && LegalMoves(problem, bay) is [_, ..] legal; left--)
        {
            var move = legal[random.Next(legal.Count)];
            made += $" {move.From}>{move.To}";
            if (move.IsRetrieval || (left > 1 && random.Next(2) == 0))
            {
                bay.Apply(move);
                continue;
            }

            bool owes = problem.Rank[bay.ContainerOf(move)] > bay.Qualities[move.To] && random.Next(4) > 0;
            made += owes ? " (aside, owing)" : " (aside)";
            bay.SetAside(move, due: owes ? bay.Qualities[move.To] : (byte)0);
        }

        return made;
    }

    /// <summary>The least cost that the rules allow, or one just out of reach. Null if the states are too many.</summary>
    private static long? PrunedOptimum(Problem problem, BayWorker worker)
    {
        long limit = worker.Bay.Cost, reach = limit + MostCostToCome * problem.Weights.Relocation;
        for (; limit < reach; limit++)
        {
            bool? isFound = new PlanFinder(problem, worker.Bay, () => UnprunedMoves(worker, limit)).Finds(limit);
            if (isFound != false)
                return isFound is null ? null : limit;
        }

        return reach;
    }

    private static List<PackedMove> UnprunedMoves(BayWorker worker, long threshold)
    {
        if (worker.Generator.TryForced(worker.Bay, out var forced))
            return [forced];
        int count = worker.ListMoves(threshold, known: null, out _);
        return [.. worker.Moves.Take(count).Where((_, i) => worker.MoveBounds[i] <= threshold)];
    }

    private static List<PackedMove> LegalMoves(Problem problem, PackedBay bay)
    {
        var stacks = Enumerable.Range(0, problem.Stacks);
        var open = stacks.Where(stack => bay.Heights[stack] < problem.Tiers);
        var places = Enumerable.Range(bay.NextPlace, bay.FreeSlots > 0 ? problem.Incoming - bay.NextPlace : 0);
        return
        [
            .. from stack in stacks where MoveRules.MayRetrieveFrom(problem, bay, stack) select PackedMove.Retrieve(stack),
            .. from c in Enumerable.Range(1, problem.Leaving)
               where bay.IsAside[c] && MoveRules.MayRetrieve(problem, bay, c)
               select PackedMove.RetrieveAside(c),
            .. from place in places where MoveRules.MayStack(problem, bay, place) from to in open select PackedMove.Stack(place, to),
            .. from stack in stacks
               where MoveRules.MayRelocateFrom(problem, bay, stack)
               from to in open
               where to != stack
               select PackedMove.Relocate(stack, to),
        ];
    }

    /// <summary>Tries the moves that it is given. It drops a state only for a missed window, or for the waiting that is certain.</summary>
    private sealed class PlanFinder(Problem problem, PackedBay bay, Func<List<PackedMove>> listMoves)
    {
        private readonly Dictionary<string, long> cheapest = [];

        /// <summary>Whether there is a plan within the limit; null if the states are too many.</summary>
        public bool? Finds(long limit) => Search(limit) ? true : cheapest.Count < MostStates ? false : null;

        private bool Search(long limit)
        {
            if (CertainCost() > limit || cheapest.Count >= MostStates)
                return false;
            if (bay.IsComplete)
                return true;
            string state = State();
            if (cheapest.TryGetValue(state, out long cost) && cost <= bay.Cost)
                return false;
            cheapest[state] = bay.Cost;
            return listMoves().Exists(move =>
            {
                var trace = bay.Apply(move);
                int deadline = move.IsRetrieval ? problem.Deadline[trace.Container]
                    : move.IsStacking ? problem.StackingDeadline[move.Place] : int.MaxValue;
                bool isFound = bay.Step - 1 <= deadline && Search(limit);
                bay.Undo(move, trace);
                return isFound;
            });
        }

        private long CertainCost()
        {
            long cost = bay.Cost;
            for (int c = bay.First, step = bay.Step - 1; c <= problem.Leaving; c++)
                cost += bay.IsGone(c) ? 0 : MoveCosts.OfRetrieval(problem, c, step = Math.Max(step + 1, problem.Departure[c]));
            return cost;
        }

        private string State()
        {
            var stacks = Enumerable.Range(0, problem.Stacks)
                .Select(stack => Convert.ToHexString(bay.Containers.AsSpan().Slice(stack * PackedBay.Stride, bay.Heights[stack])));
            string statuses = Convert.ToHexString(bay.Status.AsSpan(problem.Leaving + 1));
            string stacked = Convert.ToHexString(bay.Stacked.AsSpan(problem.Incoming));
            return $"{string.Join(' ', stacks.Order())} {statuses} {stacked} {bay.Step} {bay.Owed.Dues}";
        }
    }
}
