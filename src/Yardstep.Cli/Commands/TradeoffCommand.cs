using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Planning;

namespace Yardstep.Cli.Commands;

internal sealed class TradeoffCommand : YardstepCommand
{
    private const int UsualHighestLevel = 2;

    private readonly Option<Axis?> by;
    private readonly Option<int?> upTo;
    private readonly Option<string?> output;
    private readonly ReportOption report;
    private readonly LimitOptions limits;
    private readonly InputOptions input;

    public TradeoffCommand()
        : base(
            "tradeoff",
            "Show how much delay each further relocation saves, or what each level of flexibility buys.",
            "tradeoff instances/examples/tradeoff.json",
            "tradeoff instances/examples/paper.json --by flexibility")
    {
        by = Takes(Parsed.Choice<Axis>(
            "--by", "What to trade for a better service [default: relocations]", ["relocations", "flexibility"]));
        upTo = Takes(Parsed.Integer(
            "--up-to", "M", $"The highest flexibility [default: {UsualHighestLevel}, or the bay's own if higher]", least: 0));
        TakesJson();
        output = Takes(Parsed.Output("Also write the points and their plans to this file, as JSON"));
        report = new(this, "Also write a web page that plots the points");
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    private enum Axis
    {
        Relocations,
        Flexibility,
    }

    public override int Run(Call call)
    {
        bool byFlexibility = call.Get(by) == Axis.Flexibility;
        if (call.Get(upTo) is not null && !byFlexibility)
            throw new UsageException("--up-to needs --by flexibility");

        var bay = input.Load(call);
        bay = InputOptions.WarnOfAssumptions(call, bay, bay.Instance);
        var answer = new Answer(call, bay, call.Get(output), report, input.PathsIn(call));
        var options = limits.Read(call);
        if (byFlexibility)
        {
            if (call.Get(upTo) is not null && input.OverridesFlexibility(call))
                call.Terminal.Warn("--flexibility has no effect: every level from 0 to --up-to is tried");
            int highest = call.Get(upTo) ?? Math.Max(UsualHighestLevel, bay.Instance.Flexibility);
            var levels = ProgressView.Around(
                call, options, watched => Planner.TradeoffByFlexibility(bay.Instance, highest, watched, call.Cancellation));
            answer.Give(
                options,
                () => TradeoffView.Write(call.Terminal, bay.AtMiddles(), levels),
                writer => PlanningJson.WriteMembers(writer, levels),
                () => HtmlReport.DataOf(bay, levels));
            return ExitCode.Of(levels.Points.Select(point => point.Result));
        }

        var frontier = ProgressView.Around(call, options, watched => Planner.Tradeoff(bay.Instance, watched, call.Cancellation));
        answer.Give(
            options,
            () => TradeoffView.Write(call.Terminal, bay.AtMiddles(), frontier),
            writer => PlanningJson.WriteMembers(writer, frontier),
            () => HtmlReport.DataOf(bay, frontier));
        return frontier.Points.Count > 0 ? ExitCode.Success : frontier.Complete ? ExitCode.Rejected : ExitCode.Unknown;
    }
}
