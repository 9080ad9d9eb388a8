using System.Diagnostics;
using Yardstep.Expectation;
using Yardstep.Formats;
using Yardstep.Json;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class ExpectCommand : Command
{
    // The published values have six significant digits.
    private const decimal Rounding = 0.00005m;

    private readonly Argument<DirectoryInfo> folder = new("folder") { Description = "A folder of Lee–Lee files, at any depth." };
    private readonly BayFilter filter;
    private readonly Option<double> timeLimit;
    private readonly Option<int> threads;
    private readonly Option<ExpectationRules[]> disabled;
    private readonly Option<FileInfo> known, csv;

    public ExpectCommand()
        : base("expect", "The stochastic problem, online and in batches. A level is a height limit; a rung is a class of files.")
    {
        Add(folder);
        filter = new(this);
        timeLimit = this.Positive("--time-limit", 5.0, "The seconds for each bay and model.");
        threads = this.Positive("--threads", 1, "The threads of a solve.");
        disabled = this.Optional<ExpectationRules[]>("--disable", "Bounds and rules to switch off.");
        known = this.Optional<FileInfo>("--known", "A CSV of published optima. Only the files that it names are solved.");
        known.Required = true;
        csv = this.Optional<FileInfo>("--csv", "Where to write a line for each bay and model.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var published = Csv.Read(parsed.GetRequiredValue(known).FullName, ReadOptima).ToDictionary();
        var bays = filter.Apply(
            parsed,
            from file in parsed.GetRequiredValue(folder).GetFiles("*.txt", SearchOption.AllDirectories)
            where published.ContainsKey(file.Name)
            let instance = BayReader.Read(file.FullName).Instance
            orderby instance.Tiers, file.Name
            select new NamedBay($"{instance.Tiers}", LeeLeeBlocks.ClassOf(file.Name), file.Name, instance));
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)), Threads = parsed.GetValue(threads) };
        var off = (parsed.GetValue(disabled) ?? []).Aggregate(ExpectationRules.None, (all, rule) => all | rule);

        // As for any other solve, the runtime first gets time to optimise the hot methods.
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
            ExpectationSearch.Run(bays[^1].Instance, Reveal.Batch, options with { NodeLimit = 2000 }, off, default);

        using var lines = parsed.GetValue(csv) is { } path ? CsvOf(path.FullName) : null;
        var table = new MarkdownTable("Model, tiers", "Proved", "Published", "Matched", "Longest", "Total time", "Worst gap");
        List<Solved> all = [];
        foreach (var reveal in Enum.GetValues<Reveal>())
        {
            List<Solved> runs = [];
            foreach (var bay in bays)
            {
                runs.Add(new(bay, ExpectationSearch.Run(bay.Instance, reveal, options, off, default), published[bay.File][(int)reveal]));
                lines?.Add(runs[^1]);
                Console.Error.WriteLine(runs[^1]);
            }

            foreach (var level in runs.GroupBy(run => run.Bay.Level))
                table.Add(Row($"{ExpectationJson.NameOf(reveal)}, {level.Key}", [.. level]));
            table.Add(Row($"**{ExpectationJson.NameOf(reveal)}**", runs));
            all.AddRange(runs);
        }

        table.Print($"The stochastic problem, {SolverSettings.Describe(options)}{(off == 0 ? "" : $", without {off}")}, warm.");
        var mismatches = all.FindAll(run => run.Contradicts);
        mismatches.ForEach(run => Console.WriteLine($"- **MISMATCH on {run}**"));
        return mismatches.Count == 0 ? 0 : 1;
    }

    private static (string File, decimal?[] Optima) ReadOptima(CsvLine line) =>
        (line["file"], Array.ConvertAll(ExpectationJson.Reveals, line.Optional<decimal>));

    private static string[] Row(string name, List<Solved> runs) =>
    [
        name,
        $"{runs.Count(run => run.IsProved)} of {runs.Count}",
        $"{runs.Count(run => run.Published is not null)}",
        $"{runs.Count(run => run is { IsProved: true, Published: not null, Contradicts: false })}",
        Time(runs.Max(run => run.Seconds)),
        Time(runs.Sum(run => run.Seconds)),
        Percent(runs.Max(run => run.Result.Gap)),
    ];

    private static CsvWriter<Solved> CsvOf(string path) => new(
        path,
        ("file", run => run.Bay.File),
        ("reveal", run => run.Result.Reveal),
        ("status", run => run.Result.Status),
        ("objective", run => run.Result.Objective),
        ("lowerBound", run => run.Result.LowerBound),
        ("seconds", run => run.Seconds),
        ("nodes", run => run.Result.Statistics.Nodes));

    private sealed record Solved(NamedBay Bay, ExpectationResult Result, decimal? Published)
    {
        public bool IsProved => Result.StopReason == StopReason.Proved;

        public double Seconds => Result.Statistics.Elapsed.TotalSeconds;

        public bool Contradicts =>
            Published is { } value && (!(value >= Result.LowerBound - Rounding) || value > Result.Objective + Rounding);

        public override string ToString() =>
            $"{Bay.File}, {ExpectationJson.NameOf(Result.Reveal)}: from {Result.LowerBound} to {Result.Objective} in {Time(Seconds)}, "
            + $"published {Published as object ?? None}";
    }
}
