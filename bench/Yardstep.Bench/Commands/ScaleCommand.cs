using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class ScaleCommand : Command
{
    private readonly Option<LargeBlocks.Kind[]> kinds;
    private readonly Option<int[]> lengths;
    private readonly Option<int> seed;
    private readonly Option<int> repeats;
    private readonly SolverSettings settings;
    private readonly Option<string> executable;

    public ScaleCommand()
        : base("scale", "How time and memory to a first plan grow with the length of a block; and the plan and bound at the time limit.")
    {
        kinds = this.Defaulted("--kind", Enum.GetValues<LargeBlocks.Kind>(), "The kinds of traffic.");
        lengths = this.Defaulted<int[]>("--bays", [10, 20, 50, 100], "The lengths to try, in bays of 100 containers.");
        seed = this.Defaulted("--seed", 1, "Draws other blocks.");
        repeats = this.Positive("--repeats", 5, "How often the first plan is timed. The median counts.");
        settings = new(this, seconds: 2);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each solve to the time limit.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        int[] bays = [.. parsed.GetRequiredValue(lengths).Distinct().Order()];
        if (bays is [] or [< 1, ..] or [.., > Limits.Bays])
            throw new UsageException($"--bays must be from 1 to {Limits.Bays}.");

        var options = settings.Options(parsed);
        var wanted = parsed.GetRequiredValue(kinds).Distinct();
        NamedBay Draw(LargeBlocks.Kind kind, int length) => LargeBlocks.Draw(kind, length, parsed.GetValue(seed));
        NamedBay[] shortest = [.. wanted.Select(kind => Draw(kind, bays[0]))];
        string? program = parsed.GetValue(executable);
        var solve = SolverSettings.Prepare(program, shortest, options);
        if (program is not null)
            WarmSolver.WarmUp(shortest, options);

        // Each block is drawn in its turn, so that the others do not count towards its memory.
        var firstPlans = new MarkdownTable("Block", "Containers", "First plan after", "Allocated", "Peak memory");
        var atTheLimit = new MarkdownTable("Block", "Plan", "Bound", "Gap", "Time", "Peak memory");
        foreach (var kind in wanted)
        {
            List<(double Size, FirstPlan First)> points = [];
            foreach (var block in bays.Select(length => Draw(kind, length)))
            {
                int size = block.Instance.Containers.Count;
                var first = MedianFirstPlan(block.Instance, options, parsed.GetValue(repeats));
                string allocated = first is null ? None : $"{first.AllocatedMegabytes:N1} MB";
                firstPlans.Add(block.Rung, $"{size:N0}", Time(first?.Seconds), allocated, Megabytes(first?.PeakMegabytes));
                if (first is not null)
                    points.Add((size, first));

                var run = solve(block.Instance, options);
                Console.Error.WriteLine($"{block.File}: first plan after {Time(first?.Seconds)}; {run}");
                string memory = Megabytes(run.PeakMegabytes);
                atTheLimit.Add(block.Rung, Cost(run.Objective), Cost(run.LowerBound), Percent(run.Gap), Time(run.Seconds), memory);
            }

            string Power(Func<FirstPlan, double> figure) =>
                points.Select(point => (point.Size, figure(point.First))).Exponent() is { } power ? $"{power:0.00}" : None;
            firstPlans.Add("**power of the size**", "", Power(first => first.Seconds), Power(first => first.AllocatedMegabytes), "");
        }

        firstPlans.Print($"To the first plan, warm, the median of {parsed.GetValue(repeats)}. A power of 1 is linear growth.");
        atTheLimit.Print($"{SolverSettings.Describe(options, program)}, with a memory limit of {Megabytes(options.MemoryLimitMegabytes)}.");
    }

    // A solve without a plan counts as the slowest.
    private static FirstPlan? MedianFirstPlan(Instance block, SolveOptions options, int repeats) =>
        Enumerable.Range(0, repeats).Select(_ => FirstPlan.Of(block, options))
            .OrderBy(first => first?.Seconds ?? double.PositiveInfinity).ElementAt(repeats / 2);

    private static string Cost(decimal? cost) => cost is null ? None : $"{cost:N0}";
}
