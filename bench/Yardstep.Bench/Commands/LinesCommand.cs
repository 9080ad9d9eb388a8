using System.Diagnostics;
using System.Text.Json;
using Yardstep.Dispatching;
using Yardstep.Json;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class LinesCommand : Command
{
    private const int Parts = 5;
    private const double Allowed = 0.010;

    private readonly Option<FileInfo> executable;
    private readonly Option<int> count;
    private readonly Option<double> timeLimit;

    public LinesCommand()
        : base("lines", "Feeds snapshots to 'next --lines' one by one, and measures how late the answers are and how memory grows.")
    {
        executable = this.Optional<FileInfo>("--executable", "The yardstep command.");
        executable.Required = true;
        count = this.Positive("--count", 100_000, "The snapshots, which are drawn from a shift on each rung of the booked level.");
        timeLimit = this.Positive("--time-limit", 0.005, "The seconds for each answer.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        var (rungs, limit, random) = (Snapshots(), parsed.GetValue(timeLimit), new Random(1));
        string[] arguments = ["next", "--lines", "--time-limit", $"{limit}"];
        using var host = ChildProcess.Start(new(parsed.GetRequiredValue(executable).FullName, arguments) { RedirectStandardInput = true });

        // The first answer waits for the process to start.
        Ask(rungs[0][0]);
        var table = new MarkdownTable("Answers", "Median", "99.9%", "Longest", "Over 10 ms late", "Memory");
        for (int part = 1, done = 0; part <= Parts; part++)
        {
            List<double> seconds = [];
            for (; done < (long)parsed.GetValue(count) * part / Parts || seconds.Count == 0; done++)
                seconds.Add(Ask(rungs[done % rungs.Count][random.Next(rungs[done % rungs.Count].Count)]));
            seconds.Sort();
            host.Refresh();
            table.Add(
                $"to {done:N0}", Time(seconds.Median()), Time(seconds[(int)(0.999 * seconds.Count)]), Time(seconds[^1]),
                $"{seconds.Count(each => each > limit + Allowed)}", Megabytes(host.WorkingSet64 / PeakMemory.Megabyte));
            Console.Error.WriteLine($"{done:N0} answers");
        }

        host.StandardInput.Close();
        host.WaitForExit();
        table.Print($"From a line's sending to its answer's reading, with a limit of {Time(limit)}.");

        double Ask(string snapshot)
        {
            long sent = Stopwatch.GetTimestamp();
            host.StandardInput.Write(snapshot);
            string? answer = host.StandardOutput.ReadLine();
            double taken = Stopwatch.GetElapsedTime(sent).TotalSeconds;
            return answer?.Contains("\"move\":", StringComparison.Ordinal) == true
                ? taken
                : throw new FailedRunException($"The answer is {answer ?? "missing"}.");
        }
    }

    private static List<List<string>> Snapshots() =>
    [
        .. Ladder.Booked().DistinctBy(bay => bay.Rung).Select(bay =>
        {
            List<string> lines = [];
            var ask = Simulation.Asking(new() { NodeLimit = 0 }, default);
            Shift.Draw(bay.Instance, new(), 0).Play(Recording, default);
            return lines;

            (Move?, int?) Recording(Instance snapshot)
            {
                lines.Add(JsonSerializer.Serialize(JsonElement.Parse(InstanceJson.Write(snapshot))) + "\n");
                return ask(snapshot);
            }
        }),
    ];
}
