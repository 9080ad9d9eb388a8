using System.CommandLine;
using Yardstep.Checking;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Formats.IntegerProgramming;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class ImportCommand : YardstepCommand
{
    private readonly InputOptions input;
    private readonly Argument<string> values;

    public ImportCommand()
        : base(
            "import",
            "Read a MIP solver's solution of an exported program as a plan, and check it.",
            "import instances/examples/tradeoff.json instances/examples/tradeoff.sol",
            "import instances/examples/tradeoff.json instances/examples/tradeoff.sol --json")
    {
        TakesJson();
        TakesQuiet();
        input = new(this);
        values = Takes(new Argument<string>("VALUES") { Description = "The solver's solution file, or - for standard input" });
    }

    public override int Run(Call call)
    {
        if (input.PathIn(call) == Terminal.StandardStream && call.Get(values) == Terminal.StandardStream)
            throw new UsageException("only one of FILE and VALUES can come from standard input");

        var bay = input.Load(call);
        if (bay.Instance.IsBlock)
            throw UsageException.In(bay.Name, IntegerProgram.NoBlocks);
        var warnings = Middles.Warnings(bay.Instance);
        bay = InputOptions.WarnOfAssumptions(call, bay, bay.Instance).AtMiddles();
        var check = PlanChecker.Check(bay.Instance, ReadMoves(bay.Instance, call.Get(values), call.Terminal));
        if (!check.IsValid)
        {
            call.Terminal.Fail($"the values are not a plan for this bay: {bay.WithLabelsAndTimes(check.BrokenRule.ToString())}");
            call.Note("import needs the file and the overrides that export had");
            return ExitCode.Rejected;
        }

        if (call.WantsJson)
            call.Terminal.Output.Write(Document(bay, check.Plan, warnings));
        else
            Print(call.Terminal, bay, check.Plan);
        return ExitCode.Success;
    }

    private static IReadOnlyList<Move> ReadMoves(Instance instance, string path, Terminal terminal)
    {
        using var text = new StreamReader(terminal.OpenUnlessFile(path)
            ?? (File.Exists(path) ? File.OpenRead(path) : throw UsageException.In(path, "there is no such file")));
        try
        {
            return ValuesReader.Read(instance, text);
        }
        catch (FormatException unreadable)
        {
            throw UsageException.In(InputFile.NameOf(path), unreadable.Message);
        }
    }

    private static string Document(Bay bay, Plan plan, List<string> warnings) => JsonText.Document(writer =>
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteDecimal("objective", plan.Objective);
        ResultJson.WriteTotals(writer, plan);
        ResultJson.WriteMoves(writer, plan.Moves);
        if (warnings.Count > 0)
            ResultJson.WriteTexts(writer, "warnings", warnings);
        ResultDocument.WriteClockAndLabels(writer, bay);
    });

    private static void Print(Terminal terminal, Bay bay, Plan plan)
    {
        PlanView.WriteMoves(terminal, bay, plan);
        terminal.Output.WriteLine();
        PlanView.WriteTotals(terminal, bay, plan);
    }
}
