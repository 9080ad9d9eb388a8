using CsCheck;
using Yardstep.Checking;
using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Checking;

public class BlockCheckTests
{
    // Two bays, three positions apart, so that the gantry takes 20 + 3 × 4 from one to the other.
    private static readonly Instance Block = Instance.OfBlock(
        tiers: 2,
        bays: [new(2) { Position = 11 }, new(2) { Position = 8 }],
        stacks: [["A", "X"], [], [], ["B"]],
        containers:
        [
            new("A") { Departure = 100 },
            new("B") { Departure = 500, MaxRetrievalDelay = 10 },
            new("N") { Arrival = 600, MaxStackingDelay = 5 },
        ],
        new() { Retrieve = 100, Relocate = 80, Stack = 90, Gantry = 20, PerBay = 4, PerRow = 2, At = new(2, 0) });

    // Empty and loaded, they take 34 + 82, 2 + 102, 36 + 104 and 32 + 92 steps. The last waits for its container.
    private static readonly Move[] Good =
    [
        new(116, MoveKind.Relocate, "X", new(1, 2), new(2, 1)),
        new(220, MoveKind.Retrieve, "A", new(1, 1), null),
        new(500, MoveKind.Retrieve, "B", new(4, 1), null),
        new(691, MoveKind.Stack, "N", null, new(1, 1)),
    ];

    /// <summary>In each, the last move is the one at fault.</summary>
    private static readonly (PlanRule Rule, Move[] Moves, string Cause)[] Bad =
    [
        (PlanRule.CraneTime, [Good[0] with { Step = 115 }], "takes 34 steps to get there and 82 for the move"),
        (PlanRule.CraneTime, [Good[0], Good[1] with { Step = 219 }], "cannot end before step 220"),
        (PlanRule.SameBay, [Good[0] with { Step = 400, To = new(3, 1) }], "'X' is relocated into another bay"),
        (PlanRule.TruckHasCome, [.. Good[..2], Good[2] with { Step = 499 }], "does not come until step 500"),
        (PlanRule.RetrievalWindow, [.. Good[..2], Good[2] with { Step = 511 }], "by step 510"),
        (PlanRule.HasArrived, [.. Good[..3], Good[3] with { Step = 690 }], "until step 600, but this move picks it up at step 599"),
        (PlanRule.StackingWindow, [.. Good[..3], Good[3] with { Step = 697 }], "must be picked up by step 605"),
    ];

    public static TheoryData<int> BadIndexes => [.. Enumerable.Range(0, Bad.Length)];

    internal static IEnumerable<PlanRule> RulesBroken => Bad.Select(bad => bad.Rule);

    [Fact]
    public void A_good_plan_gets_its_totals()
    {
        var priced = Block.With(weights: new(240, 1, 2) { CraneTime = 0.5m });
        var plan = PlanChecker.Check(priced, [.. Good[..3], Good[3] with { Step = 696 }]).Plan;

        Assert.Equal((1, 120L, 5L, 484L), (plan.Relocations, plan.RetrievalDelay, plan.StackingDelay, plan.CraneTime));
        Assert.Equal(240 + 120 + 10 + 242, plan.Objective);
        Assert.Equal(5, plan.Service[2].StackingWait);
    }

    [Fact]
    public void A_crane_without_a_place_starts_over_its_first_pick_up() =>
        Assert.Equal(484 - 34, PlanChecker.Check(Block.WithCrane(Block.Crane with { At = null }), Good).Plan.CraneTime);

    [Theory]
    [MemberData(nameof(BadIndexes))]
    public void A_move_that_breaks_a_rule_is_rejected_unless_it_is_past(int index)
    {
        var (rule, moves, cause) = Bad[index];
        var broken = PlanChecker.Check(Block, moves).BrokenRule;
        var past = new Replay(Block, through: moves[^1].Step);

        Assert.Equal((rule, moves.Length), (broken.Rule, broken.MoveNumber));
        Assert.Contains(cause, broken.Cause);
        Assert.All(moves, move => Assert.Null(past.Make(move)));
        Assert.Contains(cause, Assert.Single(past.Warnings));
    }

    [Fact]
    public void Messages_speak_of_a_block_and_of_moves_that_take_time()
    {
        Assert.Equal("the crane makes one move at a time, and the move before ends at step 116", CauseOf(Block, Good[0], Good[0]));
        Assert.StartsWith("the block is shown as it stands at step 200", CauseOf(Block.WithNow(200), Good[0]));
        Assert.EndsWith("the block has stacks 1 to 4", CauseOf(Block, Good[0] with { To = new(5, 1) }));

        static string CauseOf(Instance block, params Move[] moves) => PlanChecker.Check(block, moves).BrokenRule.Cause;
    }

    [Fact]
    public void It_allows_just_the_legal_moves_and_none_a_step_early()
    {
        HashSet<PlanRule> broken = [];
        Gen.Select(RandomBlocks.Real, Gen.Int).Check(100, sample =>
        {
            var (block, state) = (sample.Item1, new SearchRequest(sample.Item1, new()));
            List<Move> made = [];
            foreach (var next in PlainMoves.Walk(state, 8, new(sample.Item2)))
            {
                var legal = PlainMoves.Legal(state).ToDictionary(move => move with { Step = 0 });
                foreach (var shape in Shapes(state.Instance))
                {
                    var move = legal.GetValueOrDefault(shape) ?? MoveTimes.Retime(state.Instance, [shape])[0];
                    Assert.Equal(legal.ContainsKey(shape), RuleBrokenBy(move) is null);
                    Assert.NotNull(RuleBrokenBy(move with { Step = move.Step - 1 }));
                }

                made.Add(next);
                state = PlainMoves.After(state, next);
            }

            PlanRule? RuleBrokenBy(Move move)
            {
                var rule = PlanChecker.Check(block, [.. made, move]).BrokenRule?.Rule ?? PlanRule.Complete;
                broken.Add(rule);
                return rule == PlanRule.Complete ? null : rule;
            }
        }, sample => BayShrinker.Print(sample.Item1));
        Assert.Superset(RulesBroken.Append(PlanRule.ServiceOrder).Append(PlanRule.RestrictedRelocation).ToHashSet(), broken);
    }

    [Fact]
    public void Its_totals_are_those_of_the_moves_one_by_one()
    {
        int complete = 0;
        RandomBlocks.Real.Check(200, block =>
        {
            var moves = PlainMoves.Walk(new(block, new()), 16, new(1));
            if (PlanChecker.Check(block, moves).Plan is not { } plan)
                return;

            var (crane, weights) = (new PlainCrane(block), block.Weights);
            var (at, worked, cost) = (crane.Start, 0L, 0m);
            foreach (var move in moves)
            {
                var moved = block.Containers.Single(container => container.Id == move.Container);
                var (from, to) = (move.From?.Stack - 1 ?? PlainCrane.Lane, move.To?.Stack - 1 ?? PlainCrane.Lane);
                (int empty, int loaded, at) = crane.Route(at, from, to);
                worked += empty + loaded;
                cost += move.Kind switch
                {
                    MoveKind.Retrieve => weights.RetrievalDelay * moved.DelayWeight * (move.Step - moved.Departure.Value),
                    MoveKind.Stack => weights.StackingDelay * moved.DelayWeight * (move.Step - loaded + 1 - moved.Arrival.Value),
                    _ => weights.Relocation,
                };
            }

            complete++;
            Assert.Equal((worked, cost + weights.CraneTime * worked), (plan.CraneTime, plan.Objective));
            Assert.Equal(moves, MoveTimes.Retime(block, moves.Select(move => move with { Step = 1 })));
        });
        Assert.InRange(complete, 60, int.MaxValue);
    }

    /// <summary>Every move that is physically possible, without its step.</summary>
    private static IEnumerable<Move> Shapes(Instance block)
    {
        var tops = block.Stacks.Select((ids, stack) => new Slot(stack + 1, ids.Count)).ToList();
        var open = tops.Where(top => top.Tier < block.Tiers).Select(top => top with { Tier = top.Tier + 1 }).ToList();
        foreach (var from in tops.Where(top => top.Tier > 0))
        {
            string id = block.Stacks[from.Stack - 1][^1];
            yield return new(0, MoveKind.Retrieve, id, from, null);
            foreach (var to in open.Where(to => to.Stack != from.Stack))
                yield return new(0, MoveKind.Relocate, id, from, to);
        }

        foreach (var incoming in block.Containers.Where(container => container.Arrival is not null))
        {
            foreach (var to in open)
                yield return new(0, MoveKind.Stack, incoming.Id, null, to);
        }
    }
}
