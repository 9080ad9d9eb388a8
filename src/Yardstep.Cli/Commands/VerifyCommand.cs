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
    private readonly StepOption through;
    private readonly Option<bool> premarshal;

    public VerifyCommand()
        : base(
            "verify",
            "Replay a plan, and print its totals or the first rule that it breaks.",
            "verify instances/examples/paper.json instances/examples/paper.plan.json",
            "verify instances/examples/paper.json instances/examples/paper.plan.json --flexibility 0")
    {
        through = new(this, "--through", "Treat the moves up to this step as already made: they need only be possible");
        premarshal = Takes(new Option<bool>("--premarshal") { Description = "Check that the moves are relocations that sort the bay" });
        TakesJson();
        TakesQuiet();
        input = new(this);
        plan = Takes(
            new Argument<string>("PLAN") { Description = "A result or a work list from solve or premarshal, or - for standard input" });
    }

    public override int Run(Call call)
    {
        bool sorts = call.Get(premarshal);
        if (sorts && through.IsGiven(call))
            throw new UsageException("--through plays no part in pre-marshalling, which has no windows or order to excuse");
        if (sorts)
            input.Rules.RefuseForPremarshalling(call);

        EarlierPlan.CheckOneIsPiped(input.PathIn(call), call.Get(plan));
        var earlier = input.ReadPlan(call, call.Get(plan))!;
        var document = earlier.Document;
        var bay = input.Load(call, earlier);
        var moves = earlier.MovesIn(bay, neededThrough: int.MaxValue);
        if (earlier.WarningOfOtherRules(bay) is { } otherRules)
            call.Note(otherRules);

        // The file does not choose the check, or a plan could excuse itself from serving the trucks.
        if (earlier.IsPremarshalling && !sorts)
            call.Note("this plan is a pre-marshalling, which serves no truck; --premarshal checks it as one");
        int? lastStep = through.LastStepBy(call, bay, input.DateOrderIn(call));
        var ofMiddles = sorts ? [] : Middles.Warnings(bay.Instance);
        bay = sorts ? bay : bay.AtMiddles(moves, lastStep);
        var widening = sorts ? null : RecordedWidening.In(earlier, bay.Instance, lastStep);
        var check = sorts
            ? PlanChecker.CheckPremarshalling(bay.Instance, moves)
            : PlanChecker.Check(widening?.ApplyTo(bay.Instance) ?? bay.Instance, moves, lastStep);
        bool isExcused = check.Warnings.Count > 0;
        check = check.WithWarningsFirst(ofMiddles);
        if (widening is not null)
            call.Terminal.Warn($"the plan was made with --widen, so each window is {Times.Duration(widening.Steps, bay)} longer here");
        foreach (string warning in check.Warnings)
            call.Terminal.Warn(bay.WithLabelsAndTimes(warning));
        if (!check.IsValid && !sorts && !through.IsGiven(call) && document?["through"]?.AsInteger() is { } replanned)
            call.Note($"this plan was made by replanning; --through {replanned} excuses its past");
        if (check.IsValid && document?["objective"]?.AsDecimal() is { } stated && stated != check.Plan.Objective)
            call.Terminal.Warn(
                $"the plan's file states an objective of {stated}, but here its moves cost {check.Plan.Objective}");

        if (call.WantsJson)
            call.Terminal.Output.Write(JsonText.Document(writer => WriteMembers(writer, bay, check, widening)));
        else if (sorts)
            PremarshallingView.WriteCheck(call.Terminal, bay, check);
        else
            Print(call.Terminal, bay, check, widening, isExcused);
        return check.IsValid ? ExitCode.Success : ExitCode.Rejected;
    }

    private static void Print(Terminal terminal, Bay bay, CheckResult check, RecordedWidening? widening, bool isExcused)
    {
        if (check.IsValid)
        {
            PlanView.WriteTotals(terminal, bay, check.Plan);
            terminal.Output.WriteLine();
            var broken = widening?.BrokenBy(check.Plan, bay.Instance) ?? [];
            if (broken.Count > 0)
                WideningView.WriteBroken(terminal, bay, broken);
            string widened = broken.Count == 0 ? "" : $" with the windows widened by {Times.Duration(widening!.Steps, bay)}";
            string excused = isExcused ? ", apart from what is excused as past" : "";
            terminal.WriteSentence($"{terminal.Ink.Green("Valid:")} the plan is complete and keeps every rule{widened}{excused}.");
        }
        else
        {
            terminal.WriteSentence($"{terminal.Ink.Red("Invalid:")} {bay.WithLabelsAndTimes(check.BrokenRule.ToString())}.");
        }
    }

    private static void WriteMembers(Utf8JsonWriter writer, Bay bay, CheckResult check, RecordedWidening? widening)
    {
        CheckJson.WriteMembers(writer, check, bay.WithLabels);
        ResultDocument.WriteCraneSeconds(writer, bay, check.Plan);
        if (widening is null)
            return;
        writer.WriteStartObject("widening");
        writer.WriteNumber("steps", widening.Steps);
        writer.WriteEndObject();
    }
}
