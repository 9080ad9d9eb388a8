using System.CommandLine;
using System.Diagnostics;
using Yardstep.Cli.Batching;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;

namespace Yardstep.Cli.Commands;

internal sealed class BatchCommand : YardstepCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<string?> output;
    private readonly Option<bool> resume;
    private readonly Option<Shard?> shard;
    private readonly LimitOptions limits;
    private readonly ReadingOptions reading;

    public BatchCommand()
        : base(
            "batch",
            "Solve many bays, each with its own crane, one on each core. The limits hold for each bay.",
            "batch instances/tables/two-bays.csv --stacks 6 --tiers 5 --output yard.jsonl",
            "batch instances/ladder/paper --shard 1/4 --resume --output part-1.jsonl")
    {
        paths = Takes(new Argument<string[]>("PATH")
        {
            Description = "Files, folders and tables of many bays, or - for standard input",
            Arity = ArgumentArity.OneOrMore,
        });
        output = Takes(Parsed.Output("Write one line of JSON for each bay to this file, or to - for standard output"));
        output.Required = true;
        resume = Takes(new Option<bool>("--resume") { Description = "Keep the output's lines, and solve the other bays" });
        shard = Takes(Parsed.Value(
            "--shard", "K/N", "Solve only part K of N, the same on every machine", "K/N such as 2/8, K from 1 to N", Shard.Parse));
        TakesJson();
        TakesQuiet();
        limits = new(this);
        reading = new(this);
    }

    public override int Run(Call call)
    {
        long started = Stopwatch.GetTimestamp();
        string path = OutputFile.Prepare(call.Get(output), call.Terminal, call.Get(paths))!.Path;
        var inputs = new BatchInputs(call.Get(paths), path, call.Terminal);
        var summary = new BatchSummary();
        using var log = ResultLog.Open(path, call.Get(resume), call.Terminal, summary);

        bool finished;
        using (var progress = new BatchProgress(call, inputs.FileCount))
        {
            if (inputs.PassedOver is { } note)
                progress.Note(note);
            var batch = new Batch(reading.Read(call), limits.Read(call), call.Get(shard), log, summary, progress);
            finished = batch.Run(inputs.Files(), call.Cancellation);
        }

        log.Settle();
        var writer = path == Terminal.StandardStream ? call.Terminal.Error : call.Terminal.Output;
        var elapsed = Stopwatch.GetElapsedTime(started);
        writer.Write(call.WantsJson ? summary.ToJson(finished, elapsed) : summary.ToText(finished, elapsed));
        return !finished ? ExitCode.Unknown
            : summary.HasDefect ? ExitCode.Defect
            : summary.Errors > 0 ? ExitCode.BadInput
            : ExitCode.Success;
    }
}
