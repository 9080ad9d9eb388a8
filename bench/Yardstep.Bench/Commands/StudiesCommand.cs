using System.Diagnostics;
using Spectre.Console;
using Yardstep.Bench.Studies;

namespace Yardstep.Bench.Commands;

internal sealed class StudiesCommand : Command
{
    private readonly Option<string> output;
    private readonly Option<bool> small;
    private readonly Option<string> page;

    public StudiesCommand()
        : base("studies", "Reruns the paper's experiments and worked examples.")
    {
        output = this.Defaulted("--output", Path.Combine("artifacts", "studies"), "The folder for the CSV files and the charts.");
        small = this.Optional<bool>("--small", "Uses a fiftieth of the paper's bays.");
        page = this.Optional<string>("--page", "A page of the manual to refresh: its tables, and its charts in the folder of its name.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        string folder = Directory.CreateDirectory(parsed.GetRequiredValue(output)).FullName;
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        var (studies, time) = console.Progress().Start(progress => Solve(parsed.GetValue(small) ? 20 : 1000, progress));
        foreach (var study in studies)
        {
            study.SaveData(folder);
            study.SaveCharts(folder);
        }

        ManualPage.Publish([.. studies.Select(study => (study.Name, $"{study.Table()}")), ("time", time)], parsed.GetValue(page));
        if (parsed.GetValue(page) is { } path)
        {
            string charts = Directory.CreateDirectory(Path.ChangeExtension(path, null)).FullName;
            Array.ForEach(studies, study => study.SaveCharts(charts));
        }
    }

    private static (IStudy[] Studies, string Time) Solve(int flexibilityBays, ProgressContext progress)
    {
        int bays = flexibilityBays * FlexibilityStudy.StackCounts.Count, trafficBays = flexibilityBays / 2;
        var flexibilityBar = progress.AddTask("Flexibility and equity", maxValue: bays);
        var trafficBar = progress.AddTask("Traffic", maxValue: trafficBays);

        var clock = Stopwatch.StartNew();
        var flexibility = new FlexibilityStudy(flexibilityBays, () => flexibilityBar.Increment(1));
        string time = $"The {bays * FlexibilityStudy.Levels.Count:N0} proofs took {clock.Elapsed.TotalSeconds:0.0} s "
            + $"on {Environment.ProcessorCount} cores.\n";
        var traffic = new TrafficStudy(trafficBays, () => trafficBar.Increment(1));
        return ([flexibility, new EquityStudy(flexibility), traffic, new WorkedExamples()], time);
    }
}
