using Yardstep.Dispatching;
using Yardstep.Expectation;
using Yardstep.Formats;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class OnlineCommand : Command
{
    // Appointments so long that two trucks hardly ever meet, and the crane sees only the next to leave.
    private const int Length = 20_000;

    private readonly Argument<DirectoryInfo> folder = new("folder") { Description = "A folder of Lee–Lee files, at any depth." };
    private readonly Option<double> timeLimit;
    private readonly Option<int> plays;
    private readonly Option<FileInfo> known;

    public OnlineCommand()
        : base("online", "Plays the stochastic problem's bays under the dispatcher, against their published online optima.")
    {
        Add(folder);
        timeLimit = this.Positive("--time-limit", 0.05, "The seconds for each move, on one thread.");
        plays = this.Positive("--plays", 1, "How often each bay is played.");
        known = this.Optional<FileInfo>("--known", "A CSV of published optima. Only the files that have one are played.");
        known.Required = true;
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        var optima = Csv.Read(parsed.GetRequiredValue(known).FullName, line => (line["file"], line.Optional<decimal>("online")))
            .ToDictionary();
        var options = new DispatchOptions { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)), Threads = 1 };
        var runs = parsed.GetRequiredValue(folder).GetFiles("*.txt", SearchOption.AllDirectories)
            .Where(file => optima.GetValueOrDefault(file.Name) is not null).OrderBy(file => file.Name, StringComparer.Ordinal)
            .SelectMany(file => Enumerable.Repeat(file, parsed.GetValue(plays)))
            .AsParallel()
            .Select((file, number) => Play(BayReader.Read(file.FullName).Instance, (double)optima[file.Name]!, number, options))
            .ToList();
        if (runs.Count == 0)
            throw new UsageException("No file in the folder has an online optimum in the CSV.");

        var table = new MarkdownTable("Tiers", "Plays", "Optimum", "Played", "Above, as played", "Above, by regret");
        foreach (var level in runs.GroupBy(run => run.Tiers).OrderBy(level => level.Key))
            table.Add(Row($"{level.Key}", [.. level]));
        table.Add(Row("**all**", runs));
        table.Print($"Mean relocations, with {Time(options.TimeLimit.Value.TotalSeconds)} a move.");
    }

    private static string[] Row(string name, List<Played> runs)
    {
        return
        [
            name, $"{runs.Count}", $"{runs.Average(run => run.Optimum):0.000}", $"{runs.Average(run => run.Relocations):0.000}",
            Above(run => run.Relocations), Above(run => run.Optimum + run.Regret),
        ];

        string Above(Func<Played, double> cost) =>
            Estimate.Decrease(runs.Select(run => (run.Optimum, cost(run)))) is var (saved, margin, _) && runs.Count > 1
                ? $"{-100 * saved + 0:0.00}% ± {100 * margin:0.00}"
                : None;
    }

    /// <remarks>
    /// A move's regret is how much it raises the least expected total. The mean of their sum is the mean excess over the optimum, without
    /// the luck of the order that was drawn.
    /// </remarks>
    private static Played Play(Instance bay, double optimum, int number, DispatchOptions options)
    {
        var booked = ClassicProblem.Essence(bay).With(
            containers: bay.Containers.Select(
                each => each with { Departure = each.Departure * Length + 1, LatestDeparture = (each.Departure + 1) * Length }),
            ties: Ties.Listed);
        double regret = 0;
        var played = Shift.Draw(booked, new(), number).Play(Ask, default)!;
        return played.IsFinished
            ? new(bay.Tiers, optimum, played.Plan.Relocations, regret)
            : throw new FailedRunException("A play got stuck.");

        (Move?, int?) Ask(Instance snapshot)
        {
            var advice = Dispatcher.Next(snapshot, options);
            if (advice.Move is { From: { } from, To: { } to, Container: var id })
            {
                var stacks = snapshot.Stacks.Select(
                    (ids, index) => index + 1 == from.Stack ? ids.SkipLast(1) : index + 1 == to.Stack ? ids.Append(id) : ids);
                regret += 1 + Least(snapshot.With(stacks: stacks)) - Least(snapshot);
            }

            return (advice.Move, advice.Until);
        }

        static double Least(Instance snapshot) =>
            (double)Solver.Expect(snapshot, Reveal.Online, new() { Threads = 1 }).Objective!;
    }

    private sealed record Played(int Tiers, double Optimum, int Relocations, double Regret);
}
