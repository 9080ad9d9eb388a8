using System.CommandLine;
using System.Diagnostics;
using Spectre.Console;

namespace Yardstep.Research.Studies;

internal static class StudiesCommand
{
    public static Command Create()
    {
        var output = new Option<string>("--output")
        {
            Description = "The folder for the CSV files and the figures.",
            DefaultValueFactory = _ => Path.Combine("artifacts", "studies"),
        };
        var small = new Option<bool>("--small") { Description = "Uses a fiftieth of the paper's bays." };
        var page = new Option<string?>("--page") { Description = "A page of the manual whose tables are to be refreshed." };

        var command = new Command("studies", "Reruns the paper's experiments and worked examples.") { output, small, page };
        command.SetAction(given =>
        {
            string folder = Directory.CreateDirectory(given.GetValue(output)!).FullName;
            int flexibilityBays = given.GetValue(small) ? 20 : 1000, trafficBays = flexibilityBays / 2;
            var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
            var sections = console.Progress().Start(progress => Run(folder, flexibilityBays, trafficBays, progress));
            Markdown.Publish(sections, given.GetValue(page));
        });
        return command;
    }

    private static (string Name, string Text)[] Run(string folder, int flexibilityBays, int trafficBays, ProgressContext progress)
    {
        int bays = flexibilityBays * FlexibilityStudy.StackCounts.Count;
        var flexibilityBar = progress.AddTask("Flexibility and equity", maxValue: bays);
        var trafficBar = progress.AddTask("Traffic", maxValue: trafficBays);

        var clock = Stopwatch.StartNew();
        var flexibility = new FlexibilityStudy(flexibilityBays, () => flexibilityBar.Increment(1));
        string time = $"The {bays * FlexibilityStudy.Levels.Count:N0} proofs took {clock.Elapsed.TotalSeconds:0.0} s "
            + $"on {Environment.ProcessorCount} cores.\n";
        var equity = new EquityStudy(flexibility);
        var traffic = new TrafficStudy(trafficBays, () => trafficBar.Increment(1));
        var examples = new WorkedExamples();

        flexibility.Save(folder);
        equity.Save(folder);
        traffic.Save(folder);
        examples.Save(folder);
        return
        [
            ("flexibility", flexibility.Table()), ("time", time), ("equity", equity.Table()),
            ("traffic", traffic.Table()), ("examples", examples.Table()),
        ];
    }
}
