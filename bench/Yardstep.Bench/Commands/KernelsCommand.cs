using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Yardstep.Bench.Commands;

internal sealed class KernelsCommand : Command
{
    private readonly Option<string[]> filters;
    private readonly Option<bool> thorough;

    public KernelsCommand()
        : base("kernels", "The time and allocations of small pieces and of whole solves, by BenchmarkDotNet.")
    {
        filters = this.Defaulted<string[]>("--filter", ["*"], "Patterns for the benchmarks to run, such as '*WholeSolves*'.");
        thorough = this.Optional<bool>("--thorough", "BenchmarkDotNet's full statistics in place of a short run.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var shortRun = Job.ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(200));
        var job = (parsed.GetValue(thorough) ? Job.Default : shortRun).WithToolchain(InProcessEmitToolchain.Instance);
        var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default);
        var reports = BenchmarkSwitcher.FromAssembly(typeof(KernelsCommand).Assembly)
            .Run(["--filter", .. parsed.GetRequiredValue(filters)], config)
            .SelectMany(summary => summary.Reports)
            .ToList();
        return reports.Count > 0 && reports.TrueForAll(report => report.Success) ? 0 : 1;
    }
}
