using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Json;

namespace Yardstep.Cli.Batching;

/// <summary>Solves the bays of many files, one on each thread. Nothing is kept of a bay once its line is written.</summary>
internal sealed class Batch(
    ReadOptions reading, SolveOptions limits, Shard? shard, ResultLog log, BatchSummary summary, BatchProgress progress)
{
    private readonly SolveOptions oneBay = limits with { Threads = 1 };
    private volatile bool leftUndone;

    /// <returns>Whether every bay has its line.</returns>
    public bool Run(IEnumerable<BatchFile> files, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var jobs = Partitioner.Create(Jobs(files, stop.Token), EnumerablePartitionerOptions.NoBuffering);

        // Threads of its own leave the pool free for the timers that end solves and draw the bar.
        var shares = jobs.GetPartitions(limits.Threads ?? Environment.ProcessorCount);
        List<Thread> workers = [.. shares.Select(share => new Thread(() => Work(share)))];
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        failure?.Throw();
        return !leftUndone;

        void Work(IEnumerator<Job> share)
        {
            try
            {
                using (share)
                {
                    while (share.MoveNext())
                        Do(share.Current, stop.Token);
                }
            }
            catch (Exception exception)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
                stop.Cancel();
            }
        }
    }

    private IEnumerable<Job> Jobs(IEnumerable<BatchFile> files, CancellationToken cancellation)
    {
        foreach (var file in files)
        {
            List<string> warnings = [];
            var entries = log.Has(file.Name) ? [] : Open(file, warnings);
            entries.RemoveAll(entry => log.Has(entry.Name) || shard?.Holds(file.Key + entry.Name[file.Name.Length..]) == false);
            progress.Expect(entries.Count - 1);
            foreach (var entry in entries)
            {
                if (cancellation.IsCancellationRequested)
                {
                    leftUndone = true;
                    yield break;
                }

                yield return new(entry, warnings);
            }
        }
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

    private void Do(Job job, CancellationToken cancellation)
    {
        List<string> warnings = [.. job.FileWarnings];
        Bay bay;
        SolveResult result;
        try
        {
            bay = job.Entry.Load(reading with { OnNote = progress.Note, OnWarning = warnings.Add });
            result = Solver.Solve(bay.Instance, oneBay, cancellation);
        }
        catch (Exception failure) when (failure is InputException or InvalidOperationException)
        {
            if (failure is not InputException)
                summary.HasDefect = true;
            progress.Fail(failure is InputException ? failure.Message : $"{job.Entry.Name}: {failure.Message}");
            Write(job, BatchSummary.Error, warnings, writer => writer.WriteString("error", failure.Message));
            return;
        }

        // A bay that was cut short gets no line, so that --resume gives it its full time.
        if (result.StopReason == StopReason.Cancelled)
            leftUndone = true;
        else
            Write(job, JsonNames.Of(result.Status), warnings, writer => ResultDocument.WriteMembers(writer, bay, result));
    }

    private void Write(Job job, string ending, List<string> warnings, Action<Utf8JsonWriter> writeMembers)
    {
        log.Add(JsonText.Line(writer =>
        {
            writer.WriteString("name", job.Entry.Name);
            writeMembers(writer);
            if (warnings.Count == 0)
                return;
            writer.WriteStartArray("warnings");
            warnings.ForEach(writer.WriteStringValue);
            writer.WriteEndArray();
        }));
        summary.Add(ending);
        warnings.ForEach(progress.Warn);
        progress.Advance();
    }

    private sealed record Job(BayEntry Entry, List<string> FileWarnings);
}
