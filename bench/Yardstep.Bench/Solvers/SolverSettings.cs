namespace Yardstep.Bench.Solvers;

/// <summary>The options that set a solve's limits.</summary>
internal sealed class SolverSettings(Command command, double seconds, int? threads = null)
{
    private readonly Option<double> timeLimit = command.Positive("--time-limit", seconds, "The seconds for each bay.");
    private readonly Option<int> threadCount =
        command.Positive("--threads", threads ?? Environment.ProcessorCount, "The threads of a solve.");
    private readonly Option<Rules[]> disabled = command.Optional<Rules[]>("--disable", "Bounds and rules to switch off.");

    public SolveOptions Options(ParseResult parsed) => new()
    {
        TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)),
        Threads = parsed.GetValue(threadCount),
        DisabledRules = (parsed.GetValue(disabled) ?? []).Aggregate(Rules.None, (all, rule) => all | rule),
    };

    /// <summary>A warm solver in this process, or a fresh process of the executable for each bay.</summary>
    public static Func<Instance, SolveOptions, Run> Prepare(
        string? executable, IEnumerable<NamedBay> bays, SolveOptions options, Question? question = null)
    {
        question ??= Question.Solve;
        if (executable is null)
        {
            WarmSolver.WarmUp(bays, options, question);
            return (instance, limits) => WarmSolver.Answer(question, instance, limits);
        }

        return options.DisabledRules == Rules.None
            ? (instance, limits) => question.ByExecutable(executable, instance, limits)
            : throw new UsageException("--disable works only in this process, not with --executable.");
    }

    public static string Describe(SolveOptions options, string? executable) =>
        $"{Describe(options)}, {(executable is null ? "warm" : "a fresh process for each")}";

    public static string Describe(SolveOptions options) =>
        $"{options.TimeLimit!.Value.TotalSeconds} s a bay, {options.Threads} thread{(options.Threads == 1 ? "" : "s")}"
        + (options.DisabledRules == Rules.None ? "" : $", without {options.DisabledRules}");
}
