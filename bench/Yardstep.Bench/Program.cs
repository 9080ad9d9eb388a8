using Yardstep.Bench;
using Yardstep.Bench.Commands;
using Yardstep.Bench.Race;
using Yardstep.Formats;

try
{
    if (args is [ContestantProcess.Verb, var order])
    {
        ContestantProcess.Serve(order);
        return 0;
    }

    RootCommand root = new("Measures Yardstep. Tables go to standard output as Markdown, progress to standard error.")
    {
        new LadderCommand(),
        new ClassicCommand(),
        new PremarshalCommand(),
        new ExpectCommand(),
        new OnlineCommand(),
        new LinesCommand(),
        new CraneTimeCommand(),
        new FirstPlanCommand(),
        new ScaleCommand(),
        new ThreadsCommand(),
        new MemoryCommand(),
        new StopCommand(),
        new PoolCommand(),
        new RulesCommand(),
        new CrossCheckCommand(),
        new RaceCommand(),
        new StudiesCommand(),
        new AppointmentsCommand(),
        new PlotCommand(),
        new KernelsCommand(),
    };
    var parsed = root.Parse(args);
    int exitCode = parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : exitCode;
}
catch (Exception error)
    when (Cause(error) is FailedRunException or UsageException or InputException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {Cause(error).Message}");
    return Cause(error) is FailedRunException ? 1 : 2;
}

// A parallel loop wraps what its body throws.
static Exception Cause(Exception error) => error is AggregateException { InnerException: { } inner } ? inner : error;
