using System.CommandLine;
using System.Diagnostics;
using Yardstep.Cli.Batching;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class BatchCommand : YardstepCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<string?> output, summaryPath;
    private readonly HistoryOption history;
    private readonly Option<bool> premarshal;
    private readonly Option<Reveal?> expect;
    private readonly Option<bool> widen;
    private readonly Option<bool> resume;
    private readonly Option<Shard?> shard;
    private readonly LimitOptions limits;
    private readonly ReadingOptions reading;

    public BatchCommand()
        : base(
            "batch",
            "Solve many bays, each with its own crane, or with --crane many blocks, one on each core. The limits hold for each.",
            "batch instances/tables/two-bays.csv --stacks 6 --tiers 5 --output yard.jsonl --summary yard.csv",
            "batch instances/ladder/paper --shard 1/4 --resume --output part-1.jsonl")
    {
        paths = Takes(new Argument<string[]>("PATH")
        {
            Description = "Files, folders and tables of many bays, or - for standard input",
            Arity = ArgumentArity.OneOrMore,
        });
        output = Takes(Parsed.Output("Write one line of JSON for each bay to this file, or to - for standard output"));
        output.Required = true;
        summaryPath = Takes(Parsed.FileToWrite(
            "--summary", "Also write a row of CSV for each line of the output, with its status, objective, bound and time"));
        history = new(this);
        premarshal = Takes(new Option<bool>("--premarshal") { Description = "Sort each bay, as premarshal does" });
        expect = Takes(Parsed.Choice<Reveal>(
            "--expect", "Find each bay's least expected relocations, as expect does with this --reveal", ExpectationJson.Reveals));
        widen = Takes(Parsed.Widen());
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
        var kind = KindIn(call);
        var (options, crane) = (reading.Read(call), reading.CranePathIn(call));
        var file = OutputFile.Prepare(call.Get(output), call.Terminal, [.. call.Get(paths), crane])!.Holding(FileKind.JsonLines);
        var table = SummaryTable.Prepare(call.Get(summaryPath), file, call.Terminal, [.. call.Get(paths), crane]);
        var inputs = new BatchInputs(call.Get(paths), [.. new[] { file.Path, table?.File.Path, crane }.OfType<string>()], call.Terminal);
        string noun = options.Crane is null ? "bay" : "block";
        var summary = new BatchSummary(noun);
        var earlier = call.Get(resume) ? new EarlierLines(summary, kind, table) : null;
        using var log = ResultLog.Open(file, earlier, call.Terminal);

        bool finished;
        using (var progress = new BatchProgress(call, inputs.FileCount, noun))
        {
            if (inputs.PassedOver is { } note)
                progress.Note(note);
            if (earlier?.WarningOfOtherFiles(inputs.Files()) is { } warning)
                progress.Warn(warning);
            if (earlier?.WarningOfOtherWindows(call.Get(widen)) is { } ofWindows)
                progress.Warn(ofWindows);
            if (earlier?.WarningOfLoneBays(options.Crane is not null) is { } ofBays)
                progress.Warn(ofBays);
            var solving = history.AddTo(
                limits.Read(call, solvePerThread: true) with { WidenWindows = call.Get(widen) }, call, writesJson: true);
            var batch = new Batch(options, solving, call.Get(shard), log, summary, progress) { Kind = kind, Table = table };
            finished = batch.Run(inputs.Files(), earlier, call.Cancellation);
        }

        log.Settle();
        table?.Write();
        bool sharesOutput = file.IsStandardOutput || RealPath.AreSame(file.Path, "/dev/stdout") || table?.File.IsStandardOutput == true;
        var writer = sharesOutput ? call.Terminal.Error : call.Terminal.Output;
        var elapsed = Stopwatch.GetElapsedTime(started);
        writer.Write(call.WantsJson ? summary.ToJson(finished, elapsed) : summary.ToText(finished, log.CanResume, elapsed));
        return !finished ? ExitCode.Unknown
            : summary.HasDefect ? ExitCode.Defect
            : summary.Errors > 0 ? ExitCode.BadInput
            : ExitCode.Success;
    }

    private BatchKind KindIn(Call call)
    {
        var kind = new BatchKind(call.Get(premarshal), call.Get(expect));
        if (kind is { Premarshals: true, Expects: not null })
            throw new UsageException("--premarshal and --expect ask for different things; choose one");
        if (kind.Premarshals)
            reading.Rules.RefuseForPremarshalling(call);
        if (kind.Expects is not null)
            reading.Rules.RefuseForExpectation(call);
        if (call.Get(widen) && (kind.Premarshals || kind.Expects is not null))
        {
            string problem = kind.Premarshals ? "pre-marshalling" : "an expectation";
            throw new UsageException($"--widen plays no part in {problem}, which has no windows");
        }

        return kind;
    }
}
