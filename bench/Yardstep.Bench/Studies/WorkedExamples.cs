using Yardstep.Checking;

namespace Yardstep.Bench.Studies;

/// <summary>The paper's three small bays: what it prints about each, and what the solver finds.</summary>
internal sealed class WorkedExamples : IStudy
{
    public IReadOnlyList<Finding> Findings { get; } = [.. Flexible(), .. Repositioning(), .. Dynamic()];

    public string Name => "examples";

    public MarkdownTable Table() => new(
        ["Example", "Figure", "Paper", "Yardstep"],
        Findings.Select(finding => new[] { finding.Example, finding.Figure, finding.Paper, finding.Ours }));

    public void SaveData(string folder) => Csv.Write(Path.Combine(folder, "examples.csv"), Findings,
        ("example", finding => finding.Example),
        ("figure", finding => finding.Figure),
        ("paper", finding => finding.Paper),
        ("yardstep", finding => finding.Ours));

    private static IEnumerable<Finding> Flexible()
    {
        const string Example = "Section 3";
        var bay = Bay(4, [[8, 5, 6], [7, 2, 3], [9, 1, 4]], [1, 2, 3, 4, 5, 6, 7, 8, 9]);
        Plan strict = Prover.BestPlan(bay), flexible = Prover.BestPlan(bay.With(flexibility: 1));
        static string Waits(Plan plan) => string.Join(' ', plan.Service.Select(truck => truck.Wait));
        static string Fall(double before, double after) => $"{100 * (1 - after / before):0}%";

        yield return new(Example, "Relocations, delay with m = 0", "3, 22", Totals(strict));
        yield return new(Example, "Each truck's wait with m = 0", "1 2 2 2 3 3 3 3 3", Waits(strict));
        yield return new(Example, "Relocations, delay with m = 1", "1, 9", Totals(flexible));
        yield return new(Example, "Each truck's wait with m = 1", "1 2 0 1 2 0 1 1 1", Waits(flexible));
        yield return new(Example, "Fall in relocations", "67%", Fall(strict.Relocations, flexible.Relocations));
        yield return new(Example, "Fall in delay", "32%", Fall(strict.RetrievalDelay, flexible.RetrievalDelay));
    }

    private static IEnumerable<Finding> Repositioning()
    {
        const string Example = "Appendix A";
        var bay = Bay(3, [[4, 1], [6, 2], [3, 5]], [1, 3, 4, 5, 6, 7]);
        Plan Weighted(int relocation, int delay) => Prover.BestPlan(bay.With(weights: new Weights(relocation, delay)));

        yield return new(Example, "Objective with equal weights", "5", $"{Weighted(1, 1).Objective}");
        yield return new(Example, "Relocations, delay when a relocation weighs double", "1, 4", Totals(Weighted(2, 1)));
        yield return new(Example, "Relocations, delay when delay weighs double", "2, 3", Totals(Weighted(1, 2)));
    }

    private static IEnumerable<Finding> Dynamic()
    {
        const string Example = "Appendix C";
        int[] departures = [15, 19, 18, 20, 16, 17, 21, 22, 23];
        var bay = Bay(4, [[], [], []], departures, [1, 1, 1, 1, 1, 2, 2, 2, 2]);
        var best = Prover.BestPlan(bay);
        yield return new(Example, "Relocations, retrieval delay", "0, 0", Totals(best));
        yield return new(Example, "Objective of the plan", $"{PrintedPlan(bay).Objective}", $"{best.Objective}");

        // A group for each container fixes the order: c1 to c5, then c9 down to c6.
        var ordered = Bay(4, [[], [], []], departures, [1, 2, 3, 4, 5, 9, 8, 7, 6]);
        yield return new(Example, "Relocations, delay with a fixed order of stacking", "3, 23", Totals(Prover.BestPlan(ordered)));
    }

    private static Plan PrintedPlan(Instance bay)
    {
        (int Container, int Step, int Stack, int Tier)[] stackings =
        [
            (5, 1, 1, 1), (1, 2, 1, 2), (4, 3, 2, 1), (2, 4, 2, 2), (3, 6, 2, 3),
            (9, 7, 3, 1), (8, 8, 3, 2), (7, 9, 3, 3), (6, 10, 3, 4),
        ];
        var moves = stackings.SelectMany(entry =>
        {
            var (container, slot) = (bay.Containers[entry.Container - 1], new Slot(entry.Stack, entry.Tier));
            return new Move[]
            {
                new(entry.Step, MoveKind.Stack, container.Id, null, slot),
                new(container.Departure!.Value, MoveKind.Retrieve, container.Id, slot, null),
            };
        });
        return PlanChecker.Check(bay, moves.OrderBy(move => move.Step)).Plan!;
    }

    private static Instance Bay(int tiers, int[][] stacks, int[] departures, int[]? arrivals = null) => new(
        tiers,
        stacks.Select(stack => stack.Select(n => $"c{n}")),
        departures.Select((step, index) => new Container($"c{index + 1}") { Departure = step, Arrival = arrivals?[index] }));

    private static string Totals(Plan plan) => $"{plan.Relocations}, {plan.RetrievalDelay}";

    internal sealed record Finding(string Example, string Figure, string Paper, string Ours);
}
