using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;

namespace Yardstep.Cli.Commands;

internal sealed class PremarshalCommand : YardstepCommand
{
    private readonly OneSolve oneSolve;
    private readonly Option<string?> hint;
    private readonly LimitOptions limits;
    private readonly InputOptions input;

    public PremarshalCommand()
        : base(
            "premarshal",
            "Sort a bay or a block in the fewest relocations, so that no container lies above one that leaves earlier.",
            "premarshal instances/examples/unsorted.json",
            "premarshal instances/examples/unsorted.json --ties any --output plan.csv --report plan.html")
    {
        TakesJson();
        oneSolve = new(this, PremarshallingView.Write);
        hint = Takes(Parsed.PlanToRead("--hint", "Start the search from this result's relocations"));
        TakesQuiet();
        limits = new(this);
        input = new(this);
        input.Rules.HideForPremarshalling();
    }

    public override int Run(Call call)
    {
        input.Rules.RefuseForPremarshalling(call);
        string? hintPath = call.Get(hint);
        EarlierPlan.CheckOneIsPiped(input.PathIn(call), hintPath);
        var hinted = input.ReadPlan(call, hintPath);
        var bay = input.Load(call);

        return oneSolve.Run(
            call,
            bay,
            [.. input.PathsIn(call), hintPath],
            limits.Read(call) with { Hint = hinted?.MovesIn(bay, neededThrough: int.MinValue) },
            options => Solver.Premarshal(bay.Instance, options, call.Cancellation));
    }
}
