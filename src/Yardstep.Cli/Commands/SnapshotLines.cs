using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using Yardstep.Cli.Frame;
using Yardstep.Dispatching;
using Yardstep.Formats;
using Yardstep.Formats.Generation;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

/// <summary>Answers each line of standard input with one line, at once. A bad line gets an error, and the rest go on.</summary>
internal sealed class SnapshotLines(Terminal terminal, ReadOptions reading, DispatchOptions limits)
{
    public int AnswerAll()
    {
        using var input = new LineReader(terminal.OpenInput(), JsonSource.MaxBytes);
        if (RuntimeFeature.IsDynamicCodeCompiled)
            WarmUp();
        for (long number = 1; !terminal.IsOutputLost && input.Next() is { } line; number++)
        {
            terminal.Output.WriteLine(Answer(line, number, limits));
            terminal.Output.Flush();
        }

        return ExitCode.Success;
    }

    /// <summary>Compiling takes far longer than a move may, so each way to an answer is gone once before the first line.</summary>
    private void WarmUp()
    {
        const int Nodes = 300;
        Instance[] samples =
        [
            BayGenerator.Generate(Family.Shift, 6, 5, seed: 1, appointmentLength: BayGenerator.Hour),
            BayGenerator.Generate(Family.Random, 3, 3, seed: 1, appointmentLength: 2),
            BayGenerator.Generate(Family.Dynamic, 6, 5, seed: 1, flexibility: 1),
            BayGenerator.Generate(Family.Uniform, 6, 5, seed: 1),
            BlockGenerator.Generate(4, 6, 5, hours: 1, seed: 1),
        ];
        foreach (var sample in samples)
            Answer(Encoding.UTF8.GetBytes(InstanceJson.Write(sample)), 0,
                limits with { TimeLimit = TimeSpan.FromSeconds(2), NodeLimit = Nodes });
    }

    private string Answer(ArraySegment<byte> line, long number, DispatchOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            if (line.Count > JsonSource.MaxBytes)
                throw UsageException.In($"snapshot {number}", $"the line is past the limit of {JsonSource.MaxBytes >> 20} MB");
            List<string> warnings = [];
            var bay = BayReader.Read(
                new MemoryStream(line.Array!, line.Offset, line.Count),
                $"snapshot {number}",
                reading with { Format = InputFormat.Json, OnNote = null, OnWarning = warnings.Add });

            // The limit holds for the whole answer, with the reading.
            if (options.ToLimits().TimeLimit - Stopwatch.GetElapsedTime(started) is { } left)
                options = options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
            var advice = Dispatcher.Next(bay.Instance, options);
            return JsonText.Line(writer => ResultDocument.WriteMembers(writer, bay, advice, warnings));
        }
        catch (Exception failure)
        {
            return JsonText.Line(writer => writer.WriteString("error", Failures.Describe(failure).Message));
        }
    }
}
