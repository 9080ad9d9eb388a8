using Yardstep.Checking;
using Yardstep.Formats.Generation;
using Yardstep.Formats.IntegerProgramming;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Formats.IntegerProgramming.ServiceWindowsTests;

namespace Yardstep.Tests.Formats.IntegerProgramming;

/// <summary>What can be shown without a MIP solver. tests/Extended hands the files to five.</summary>
public class IntegerProgramTests
{
    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    [Fact]
    public void The_rows_accept_exactly_the_plans_that_the_checker_does_and_at_the_same_cost()
    {
        List<PlanRule?> broken = [];
        RandomBays.Mixed.Check(120, bay => broken.AddRange(AssertRowsAgreeWithChecker(
            bay,
            bay.With(flexibility: bay.Flexibility + 1),
            bay.With(ties: Ties.Any),
            bay.With(relocations: RelocationRule.Unrestricted),
            bay.With(containers: bay.Containers.Select(box => box with { MaxRetrievalDelay = null, MaxStackingDelay = null })),
            bay.With(containers: bay.Containers.Select(box => box.Arrival is null ? box : box with { Arrival = 1 })))));
        int accepted = broken.Count(rule => rule is null), rejected = broken.Count - accepted;
        Assert.True(accepted > 100 && rejected > 30, $"{accepted} accepted, {rejected} rejected");
    }

    [Fact]
    public void The_rows_agree_with_the_checker_on_stacking_rules_delay_weights_and_a_past()
    {
        List<PlanRule?> broken = [];
        var shape = new BayShape { Stacks = (3, 3), Tiers = (2, 2), Containers = (4, 4), HorizonPercent = [50], IncomingPercent = [50] };
        (shape with { Real = RealShape.Everything with { AllowedStacks = [30], Groups = [30] } }).ToGen().Check(25, bay =>
        {
            var anywhere = bay.Containers.Select(box => box with { AllowedStacks = null, MaxTier = null });
            var onAnything = bay.Containers.Select(box => box with { Group = null, TopOnly = false, Overtaken = 0 });
            broken.AddRange(
                AssertRowsAgreeWithChecker(bay, bay.WithHeights(null).With(containers: anywhere), bay.With(containers: onAnything)));
        });
        Assert.True(broken.Count(rule => rule is null) > 20 && broken.Count(rule => rule is not null) > 3, string.Join(' ', broken));
    }

    [Fact]
    public void Each_rule_alone_rules_out_the_plan_that_breaks_it()
    {
        Container truck = new("a") { Departure = 1 }, blocker = new("b"), carrier = new("c"), incoming = new("b") { Arrival = 1 };
        var covered = new Instance(2, [["a", "b"], ["c"]], [truck]);
        var awaited = new Instance(2, [["c"]], [incoming]);
        foreach (var (bay, put) in new[] { (covered, blocker), (awaited, incoming) })
        {
            Instance With(Container ruled) => bay.With(containers: bay.Containers.Select(box => box.Id == ruled.Id ? ruled : box));
            (Instance Bay, PlanRule Rule)[] ruled =
            [
                (bay.WithNow(2), PlanRule.NotBeforeNow),
                (bay.WithHeights(bay.Stacks.Select(_ => 1)), PlanRule.StackHeight),
                (With(put with { AllowedStacks = [] }), PlanRule.AllowedStack),
                (With(put with { MaxTier = 1 }), PlanRule.MaxTier),
                (With(put with { Group = "40" }), PlanRule.SameGroup),
                (With(carrier with { TopOnly = true }), PlanRule.TopOnly),
            ];
            Assert.All(ruled, strict => Assert.Equal(strict.Rule, AssertRowsAgreeWithChecker(strict.Bay, bay)[^1]));
        }
    }

    // Each truck is within its latest place in the order c, b, a, and yet b may not be overtaken again.
    [Fact]
    public void A_truck_that_has_used_up_its_allowance_is_not_overtaken_with_an_earlier_one()
    {
        Container[] trucks = [new("a") { Departure = 1 }, new("b") { Departure = 1, Overtaken = 2 }, new("c") { Departure = 1 }];
        var bay = new Instance(3, [["a", "b", "c"]], trucks, flexibility: 2);
        var unspent = bay.With(containers: trucks.Select(truck => truck with { Overtaken = 0 }));

        Assert.Equal([PlanRule.ServiceOrder], AssertRowsAgreeWithChecker(bay, unspent));
    }

    [Fact]
    public void A_container_may_stay_where_the_rules_would_not_put_it()
    {
        Container[] containers = [new("a") { TopOnly = true }, new("b") { Departure = 3, AllowedStacks = [], MaxTier = 1, Group = "40" }];
        var bay = new Instance(2, [["a", "b"], []], containers).WithHeights([0, 2]);

        Assert.Equal([null], AssertRowsAgreeWithChecker(bay));
        Assert.DoesNotContain(new IntegerProgram(Tightened(bay)).Variables(), variable => variable is { Letter: 'x', Container: 1 });
    }

    [Fact]
    public void The_best_plan_of_each_named_case_is_a_solution_within_the_tightened_windows() =>
        Assert.All(SolvedCase.Load("named"), solved =>
        {
            var plan = Solver.Solve(solved.Instance, OneThread).Plan;
            Assert.Equal(solved.Optimum, ObjectiveOf(new IntegerProgram(ServiceWindows.From(solved.Instance, plan)), plan.Moves));
        });

    [Fact]
    public void The_last_move_cannot_take_a_container_from_under_another()
    {
        var bay = new Instance(2, [["a", "b"]], [new("a") { Departure = 1 }]);
        Assert.Null(ObjectiveOf(new IntegerProgram(ServiceWindows.UpTo(bay, 1)),
            [new(1, MoveKind.Retrieve, "a", new Slot(1, 1), null)]));
    }

    [Theory]
    [InlineData("mixed", 15)]
    [InlineData("real", 4)]
    public void The_columns_are_the_rows_transposed_and_the_count_is_right(string kind, int bays) => RandomBays.Of(kind).Check(bays, bay =>
    {
        foreach (var windows in new[] { Tightened(bay), ServiceWindows.UpTo(bay, 1), ServiceWindows.UpTo(bay, 5) })
        {
            var program = new IntegerProgram(windows);
            var byRows = program.Rows().SelectMany(row => row.Terms.Select(term => (row.Name, term.Variable, term.Coefficient)))
                .ToList();
            var byColumns = program.Columns()
                .SelectMany(column => column.Entries.Select(entry => (entry.Row, column.Variable, entry.Coefficient)));
            Assert.True(byRows.ToHashSet().SetEquals(byColumns));
            Assert.Equal(byRows.Count, byColumns.Count());
            Assert.Equal(program.VariableCount, program.Variables().Count());
            Assert.Equal(program.VariableCount, byRows.Select(entry => entry.Variable).Distinct().Count());
            Assert.Equal(program.RowCount, program.Rows().Select(row => row.Name).Distinct().Count());
        }
    });

    [Fact]
    public void Variables_outside_the_windows_are_left_out()
    {
        var program = new IntegerProgram(Tightened(Named("flexible-example-m0")));
        var ofFirst = program.Variables().Where(variable => variable.Container == 1).ToList();
        Assert.Equal(program.Windows.Retrieval(1).Value.Last, ofFirst.Max(variable => variable.Step));
        Assert.Equal(9, program.Variables().Where(variable => variable is { Letter: 'y', Container: 9 })
            .Min(variable => variable.Step));
        Assert.DoesNotContain(program.Variables(), variable =>
            variable.Letter == 'x' && variable.Slot.Stack == variable.Target.Stack);
    }

    [Fact]
    public void An_empty_bay_adds_nothing_however_long_it_waits()
    {
        static long Size(int arrival) =>
            new IntegerProgram(Tightened(new Instance(2, [[], []], [new("a") { Arrival = arrival, Departure = arrival + 2 }])))
                .RowCount;
        Assert.Equal(Size(5), Size(999_000));
    }

    [Fact]
    public void The_steps_before_now_add_nothing()
    {
        var bay = new Instance(2, [["a", "b"], []], [new("a") { Departure = 1 }, new("c") { Arrival = 2 }]);
        long Size(int now) => new IntegerProgram(Tightened(bay.WithNow(now))).VariableCount;
        Assert.Equal(Size(5), Size(999_000));
    }

    [Fact]
    public void A_model_past_the_limit_is_refused_with_its_size()
    {
        var windows = ServiceWindows.UpTo(BayGenerator.Generate(Family.Uniform, 25, 11, 1), 3_000_000);
        Assert.Matches(@"would have [\d,]{18} variables, and the limit is 10,000,000",
            Assert.Throws<ModelTooLargeException>(() => new IntegerProgram(windows)).Message);
    }

    [Fact]
    public void A_bay_too_large_for_any_windows_is_refused_without_a_search() => Assert.Contains(
        "at least",
        Assert.Throws<ModelTooLargeException>(() => IntegerProgram.Tightened(BayGenerator.Generate(Family.Uniform, 25, 11, 1))).Message);

    [Fact]
    public void No_tightened_windows_give_fewer_variables_than_the_narrowest() => RandomBays.Mixed.Check(100, bay =>
        Assert.True(new Variables(ServiceWindows.Narrowest(bay)).Count <= new Variables(Tightened(bay)).Count));

    // The best plans under looser rules keep the bay's own now and then, and otherwise break just the rule loosened.
    // Gives the rule that each plan breaks, or null.
    private static List<PlanRule?> AssertRowsAgreeWithChecker(Instance bay, params Instance[] loosened)
    {
        List<PlanRule?> broken = [];
        var plans = loosened.Prepend(bay).Select(other => Solver.Solve(other, OneThread).Plan).Where(plan => plan?.Moves.Count > 0);
        foreach (var moves in plans.Select(plan => plan.Moves))
        {
            var check = PlanChecker.Check(bay, moves);
            Assert.Equal(check.Plan?.Objective, ObjectiveOf(new IntegerProgram(ServiceWindows.UpTo(bay, moves[^1].Step + 1)), moves));
            broken.Add(check.BrokenRule?.Rule);
        }

        return broken;
    }

    // Sets the variables as the moves imply. Null if the model lacks one of the moves or a row does not hold.
    private static decimal? ObjectiveOf(IntegerProgram program, IReadOnlyList<Move> moves)
    {
        var numbering = program.Windows.Numbering;
        var variables = program.Variables().ToHashSet();
        var ones = new HashSet<Variable> { Variable.One };
        foreach (int n in numbering.All)
        {
            var (slot, stacked) = (numbering.Start(n), numbering.Start(n) is not null);
            for (int t = 1; t <= program.Windows.Horizon + 1; t++)
            {
                if (stacked)
                    ones.UnionWith([Variable.Z(n, t), slot is { } at ? Variable.B(at, n, t) : Variable.V(n, t)]);
                if (moves.SingleOrDefault(move => move.Step == t && move.Container == numbering[n].Id) is not { } move)
                    continue;
                var variable = move.Kind switch
                {
                    MoveKind.Stack => Variable.S(move.To.Value, n, t),
                    MoveKind.Retrieve => Variable.Y(move.From.Value, n, t),
                    _ => Variable.X(move.From.Value, move.To.Value, n, t),
                };
                if (!variables.Contains(variable))
                    return null;
                ones.Add(variable);
                (slot, stacked) = (move.To, true);
            }
        }

        ones.IntersectWith(variables);
        long Sum(Row row) => row.Terms.Where(term => ones.Contains(term.Variable)).Sum(term => (long)term.Coefficient);
        bool Holds(Row row) => Sum(row) == row.Bound || row.Sense == (Sum(row) < row.Bound ? Sense.AtMost : Sense.AtLeast);
        return program.Rows().All(Holds) ? ones.Sum(program.Cost) : null;
    }
}
