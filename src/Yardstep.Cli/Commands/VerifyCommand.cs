using System.CommandLine;
using System.Text.Json;
using Yardstep.Checking;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class VerifyCommand : YardstepCommand
{
    private readonly InputOptions input;
    private readonly Argument<string> plan;

    public VerifyCommand()
        : base(
            "verify",
            "Replay a plan, and print its totals or the first rule that it breaks.",
            "verify instances/examples/paper.json instances/examples/paper.plan.json",
            "verify instances/examples/paper.json instances/examples/paper.plan.json --flexibility 0")
    {
        TakesJson();
        TakesQuiet();
        input = new(this);
        plan = Takes(new Argument<string>("PLAN") { Description = "A result in JSON, as solve writes it, or - for standard input" });
    }

    public override int Run(Call call)
    {
        if (input.PathIn(call) == Terminal.StandardStream && call.Get(plan) == Terminal.StandardStream)
            throw new UsageException("only one of FILE and PLAN can come from standard input");

        var bay = input.Load(call);
        var (moves, document) = InputFile.ReadPlan(call.Get(plan), call.Terminal);
        var check = PlanChecker.Check(bay.Instance, moves);
        if (check.IsValid && document["objective"]?.AsDecimal() is { } stated && stated != check.Plan.Objective)
            call.Terminal.Warn($"the plan's file states an objective of {stated}, but here its moves cost {check.Plan.Objective}");

        if (call.WantsJson)
            call.Terminal.Output.Write(JsonText.Document(writer => WriteMembers(writer, check)));
        else
            Print(call.Terminal, bay, check);
        return check.IsValid ? ExitCode.Success : ExitCode.Rejected;
    }

    private static void Print(Terminal terminal, Bay bay, CheckResult check)
    {
        if (check.IsValid)
        {
            PlanView.WriteTotals(terminal, bay, check.Plan);
            terminal.Output.WriteLine();
            terminal.Output.WriteLine($"{terminal.Ink.Green("Valid:")} the plan is complete and keeps every rule.");
        }
        else
        {
            terminal.Output.WriteLine($"{terminal.Ink.Red("Invalid:")} {check.BrokenRule}.");
        }
    }

    private static void WriteMembers(Utf8JsonWriter writer, CheckResult check)
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteBoolean("valid", check.IsValid);
        writer.WriteDecimal("objective", check.Plan?.Objective);
        ResultJson.WriteTotals(writer, check.Plan);
        if (check.IsValid)
            return;

        writer.WriteStartObject("brokenRule");
        writer.WriteDecimal("move", check.BrokenRule.MoveNumber);
        writer.WriteDecimal("step", check.BrokenRule.Step);
        writer.WriteString("cause", check.BrokenRule.Cause);
        writer.WriteEndObject();
    }
}
