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
        int accepted = 0, rejected = 0;
        RandomBays.Mixed.Check(120, bay =>
        {
            // The best plans under looser rules keep the bay's own now and then, and otherwise break just the rule loosened.
            Instance[] loosened =
            [
                bay,
                bay.With(flexibility: bay.Flexibility + 1),
                bay.With(ties: Ties.Any),
                bay.With(relocations: RelocationRule.Unrestricted),
                bay.With(containers: bay.Containers.Select(box => box with { MaxRetrievalDelay = null, MaxStackingDelay = null })),
                bay.With(containers: bay.Containers.Select(box => box.Arrival is null ? box : box with { Arrival = 1 })),
            ];
            foreach (var plan in loosened.Select(other => Solver.Solve(other, OneThread).Plan)
                .Where(plan => plan?.Moves.Count > 0))
            {
                decimal? expected = PlanChecker.Check(bay, plan.Moves).Plan?.Objective;
                Assert.Equal(expected,
                    ObjectiveOf(new IntegerProgram(ServiceWindows.UpTo(bay, plan.Moves[^1].Step + 1)), plan.Moves));
                _ = expected is null ? rejected++ : accepted++;
            }
        });
        Assert.True(accepted > 100 && rejected > 30, $"{accepted} accepted, {rejected} rejected");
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

    [Fact]
    public void The_columns_are_the_rows_transposed_and_the_count_is_right() => RandomBays.Mixed.Check(15, bay =>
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
