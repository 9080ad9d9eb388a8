using Yardstep.Dispatching;
using Yardstep.Formats.Generation;
using Yardstep.Formats.Report;

namespace Yardstep.Bench.Studies;

/// <summary>Section 2 of the paper: the same bay with a truck at every step, and with two bursts.</summary>
internal sealed class TrafficStudy(int count, Action onBay) : IStudy
{
    private const int Stacks = 6, Tiers = 4, FirstBurst = 9;

    private readonly Solved[] bays = Prover.ForSeeds(count, Solve, onBay);

    public string Name => "traffic";

    public MarkdownTable Table()
    {
        string[] Compare(string name, Func<Plan, double> measure, string published) =>
        [
            name, Estimate.Mean(bays.Select(bay => measure(bay.Uniform))).AsNumber,
            Estimate.Mean(bays.Select(bay => measure(bay.Burst))).AsNumber,
            Estimate.Decrease(bays.Select(bay => (measure(bay.Uniform), measure(bay.Burst)))).AsPercent, published,
        ];
        static double MeanWait(IEnumerable<ContainerService> trucks) => trucks.Average(truck => truck.Wait!.Value);

        return new(
            ["Measure", "Uniform", "Two bursts", "Decrease", "Paper"],
            [
                Compare("Delay per truck", plan => MeanWait(plan.Service), "17% less"),
                Compare("The first nine trucks", plan => MeanWait(plan.Service.Take(FirstBurst)), "the same"),
                Compare("The last nine trucks", plan => MeanWait(plan.Service.Skip(FirstBurst)), ""),
                Compare("Relocations", plan => plan.Relocations, "the same"),
                [
                    "Bays with repositioning", "",
                    Estimate.Mean(bays.Select(bay => bay.Repositionings > 0 ? 1.0 : 0)).AsPercent, "", "92.4% (462 of 500)",
                ],
            ]);
    }

    public void SaveData(string folder)
    {
        Csv.Write(Path.Combine(folder, "traffic.csv"), bays,
            ("seed", bay => bay.Seed),
            ("uniformRelocations", bay => bay.Uniform.Relocations),
            ("uniformDelay", bay => bay.Uniform.RetrievalDelay),
            ("burstRelocations", bay => bay.Burst.Relocations),
            ("burstDelay", bay => bay.Burst.RetrievalDelay),
            ("burstRepositionings", bay => bay.Repositionings));
    }

    public void SaveCharts(string folder)
    {
        // Tenths, in whole numbers so that no bay falls on the wrong side of an edge. A bay without delay has none to lose.
        int[] tenths = [.. bays.Where(bay => bay.Uniform.RetrievalDelay > 0).Select(bay =>
            (int)Math.Clamp(10 * (bay.Uniform.RetrievalDelay - bay.Burst.RetrievalDelay) / bay.Uniform.RetrievalDelay, 0, 9))];
        var bins = Enumerable.Range(0, 10);
        ShareCharts.Bars(
            Path.Combine(folder, "traffic.svg"), "Delay saved by two bursts, bay by bay",
            "Decrease from uniform traffic, in per cent (the paper's mean is 17)", "Share of bays",
            [.. bins.Select(bin => $"{10 * bin}–{10 * bin + 10}")],
            [("", [.. bins.Select(bin => tenths.Count(tenth => tenth == bin) / (double)tenths.Length)])]);
    }

    // One seed gives both families the same stacks.
    private static Solved Solve(int seed)
    {
        var bursts = BayGenerator.Generate(Family.Burst, Stacks, Tiers, seed);
        var plan = Prover.BestPlan(bursts);
        int repositionings = CraneActivity.Of(bursts, plan.Moves).Count(activity => activity == CraneActivity.Reposition);
        return new Solved(seed, Prover.BestPlan(BayGenerator.Generate(Family.Uniform, Stacks, Tiers, seed)), plan, repositionings);
    }

    private sealed record Solved(int Seed, Plan Uniform, Plan Burst, int Repositionings);
}
