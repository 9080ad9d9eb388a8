using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Json;
using Yardstep.Search;

namespace Yardstep.Cli.Batching;

/// <summary>Solves the bays of many files, one on each thread. Once its line is written, at most a row is kept of a bay.</summary>
internal sealed class Batch(
    ReadOptions reading, SolveOptions limits, Shard? shard, ResultLog log, BatchSummary summary, BatchProgress progress)
{
    private readonly SolveOptions oneBay = limits with { Threads = 1 };
    private volatile bool leftUndone;

    public required BatchKind Kind { get; init; }

    public SummaryTable? Table { get; init; }

    /// <returns>Whether every bay has its line.</returns>
    public bool Run(IEnumerable<BatchFile> files, EarlierLines? earlier, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exception? failure = null;
        var jobs = Partitioner.Create(Jobs(files, earlier, stop.Token), EnumerablePartitionerOptions.NoBuffering).GetDynamicPartitions();

        // This thread works too, so the batch goes on however few others start.
        var helpers = OwnThreads.StartUpTo((limits.Threads ?? Environment.ProcessorCount) - 1, "Yardstep batch", _ => Work());
        Work();
        helpers.ForEach(helper => helper.Join());
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        return !leftUndone;

        void Work()
        {
            try
            {
                foreach (var job in jobs)
                {
                    if (job.SolvedUnder is { } settings)
                    {
                        Compare(job.Entry, settings);
                    }
                    else if (!TrySolve(job, stop.Token))
                    {
                        leftUndone = true;
                        stop.Cancel();
                    }
                }
            }
            catch (Exception exception)
            {
                failure ??= exception;
                stop.Cancel();
            }
        }
    }

    private IEnumerable<Job> Jobs(IEnumerable<BatchFile> files, EarlierLines? earlier, CancellationToken cancellation)
    {
        foreach (var file in files)
        {
            var jobs = JobsOf(file, earlier);
            progress.Expect(jobs.Count(job => job.SolvedUnder is null) - 1);
            foreach (var job in jobs)
            {
                if (cancellation.IsCancellationRequested)
                {
                    leftUndone = true;
                    yield break;
                }

                yield return job;
            }
        }
    }

    // A file that is done is read again only to compare it with its line.
    private List<Job> JobsOf(BatchFile file, EarlierLines? earlier)
    {
        RecordedSettings? ofFile = null;
        bool isDone = earlier?.Has(file.Name, out ofFile) ?? false;
        List<string> warnings = [];
        List<Job> jobs = [];
        foreach (var entry in Open(file, warnings))
        {
            // A line for several bays at once comes from a reader that did not know of blocks, or is a file's error.
            if (entry.Name != file.Name && entry.Aliases.Select(alias => $"{file.Name}#{alias}").Append(file.Name)
                    .FirstOrDefault(name => earlier?.Has(name, out _) == true) is { } merged)
                progress.Warn($"the output has one line for {merged}, which is now read as several bays; delete that line");

            var settings = ofFile;
            bool hasLine = isDone || earlier?.Has(entry.Name, out settings) == true;
            if (hasLine ? settings is not null : shard?.Holds(file.Key + entry.Name[file.Name.Length..]) != false)
                jobs.Add(new(entry, warnings, settings));
        }

        return jobs;
    }

    private List<BayEntry> Open(BatchFile file, List<string> warnings)
    {
        try
        {
            return BayReader.Open(file.Name, file.Read(), reading with { OnNote = progress.Note, OnWarning = warnings.Add });
        }
        catch (InputException bad)
        {
            return [new(file.Name, null, (_, _) => throw bad)];
        }
    }

    private void Compare(BayEntry entry, RecordedSettings earlier)
    {
        try
        {
            var now = RecordedSettings.Of(entry.Load(reading with { OnNote = null, OnWarning = null }), oneBay);
            if (earlier.ContrastWith(now, onlyRules: false) is { } contrast)
                progress.Warn($"lines of the output were made with {contrast}. They are kept as they are");
        }
        catch (InputException)
        {
            progress.Warn($"{entry.Name} has a line in the output, which is kept, but cannot be read with this run's options");
        }
    }

    /// <returns>Whether the bay got its line.</returns>
    private bool TrySolve(Job job, CancellationToken cancellation)
    {
        List<string> warnings = [.. job.FileWarnings];
        Outcome outcome;
        try
        {
            var bay = job.Entry.Load(reading with { OnNote = progress.Note, OnWarning = warnings.Add });
            outcome = Solve(bay, cancellation);

            // A line has one list of warnings, and on the terminal each must name its bay.
            warnings.AddRange((outcome.Result?.Warnings ?? []).Select(warning => $"{job.Entry.Name}: {bay.WithLabels(warning)}"));
        }
        catch (Exception failure) when (failure is InputException or InvalidInstanceException or InvalidOperationException)
        {
            if (failure is InvalidOperationException)
                summary.HasDefect = true;
            progress.Fail(failure is InputException ? failure.Message : $"{job.Entry.Name}: {failure.Message}");
            return TryWrite(job, BatchSummary.Error, warnings, writer => writer.WriteString("error", failure.Message));
        }

        // A bay that was cut short gets no line, so that --resume gives it its full time.
        if (outcome.Reason == StopReason.Cancelled || !TryWrite(job, JsonNames.Of(outcome.Status), warnings, outcome.WriteMembers))
            return false;
        if (outcome.Result is { } result)
            summary.AddWindows(areWidened: result.Widening is not null, leaveNoPlan: result.Conflict?.Cause == ConflictCause.Windows);
        return true;
    }

    private Outcome Solve(Bay bay, CancellationToken cancellation)
    {
        if (Kind.Expects is { } reveal)
        {
            var expected = Solver.Expect(bay.Instance, reveal, oneBay, cancellation);
            return new(expected.Status, expected.StopReason, null, writer => ResultDocument.WriteMembers(writer, bay, expected));
        }

        var result = Kind.Premarshals
            ? Solver.Premarshal(bay.Instance, oneBay, cancellation)
            : Solver.Solve(bay.Instance, oneBay, cancellation);
        return new(result.Status, result.StopReason, result, writer => ResultDocument.WriteMembers(writer, bay, result, []));
    }

    private bool TryWrite(Job job, string ending, List<string> warnings, Action<Utf8JsonWriter> writeMembers)
    {
        string line = JsonText.Line(writer =>
        {
            writer.WriteString("name", job.Entry.Name);
            writeMembers(writer);
            if (warnings.Count > 0)
                ResultJson.WriteTexts(writer, "warnings", warnings);
        });
        if (!log.TryAdd(line))
            return false;
        summary.Add(ending);
        Table?.Add(JsonElement.Parse(line));
        warnings.ForEach(progress.Warn);
        progress.Advance();
        return true;
    }

    /// <summary>How the work on a bay ended. An expectation has no solve's result.</summary>
    private sealed record Outcome(SolveStatus Status, StopReason Reason, SolveResult? Result, Action<Utf8JsonWriter> WriteMembers);

    /// <param name="Entry">The bay.</param>
    /// <param name="FileWarnings">What was said of its file.</param>
    /// <param name="SolvedUnder">What its line records, if an earlier run has solved it.</param>
    private sealed record Job(BayEntry Entry, List<string> FileWarnings, RecordedSettings? SolvedUnder);
}
