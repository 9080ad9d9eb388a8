using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class ExpectCommand : YardstepCommand
{
    private readonly Option<Reveal?> reveal;
    private readonly Option<string?> output;
    private readonly HistoryOption history;
    private readonly LimitOptions limits;
    private readonly InputOptions input;

    public ExpectCommand()
        : base(
            "expect",
            "Find the least expected number of relocations, when containers with equal departures leave in a random order.",
            "expect instances/examples/ranks.json --reveal online",
            "expect instances/examples/ranks.json --reveal batch --json")
    {
        reveal = Takes(Parsed.Choice<Reveal>(
            "--reveal", "Whether the crane sees only the next container to leave, or the order of a whole rank", ExpectationJson.Reveals));
        reveal.Required = true;
        TakesJson();
        output = Takes(Parsed.Output("Also write the result to this file, as JSON"));
        history = new(this);
        TakesQuiet();
        limits = new(this);
        input = new(this);
        input.Rules.HideForExpectation();
    }

    public override int Run(Call call)
    {
        input.Rules.RefuseForExpectation(call);
        var bay = input.Load(call);
        var file = OutputFile.Prepare(call.Get(output), call.Terminal, input.PathsIn(call))?.Holding(FileKind.Json);
        ExpectationResult result;
        try
        {
            result = ProgressView.Around(
                call,
                history.AddTo(limits.Read(call), call, writesJson: call.WantsJson || file is not null),
                options => Solver.Expect(bay.Instance, call.Get(reveal)!.Value, options, call.Cancellation),
                noun: "policy");
        }
        catch (InvalidInstanceException refusal)
        {
            throw UsageException.In(InputFile.NameOf(input.PathIn(call)), string.Join('\n', refusal.Problems.Select(each => each.Cause)));
        }

        string document = JsonText.Document(writer => ResultDocument.WriteMembers(writer, bay, result));
        Answer.Print(call, file, () => ExpectationView.Write(call.Terminal, bay, result), () => document);
        file?.Write(document);
        return ExitCode.Of(result.Status);
    }
}
