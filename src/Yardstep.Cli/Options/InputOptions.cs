using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Validation;

namespace Yardstep.Cli.Options;

/// <summary>The FILE argument of a command that reads a bay, and the options that override what the file says.</summary>
internal sealed class InputOptions(YardstepCommand command)
{
    private readonly Argument<string> file = command.Takes(
        new Argument<string>("FILE") { Description = "The bay, or - for standard input" });

    private readonly RuleOptions rules = new(command);

    private readonly Option<int?> tiers = command.Takes(Parsed.Integer("--tiers", "N", "The height limit", 1, Limits.Tiers));

    private readonly Option<int?> stacks = command.Takes(
        Parsed.Integer("--stacks", "N", "The number of stacks; empty ones are added", 1, Limits.Stacks));

    /// <summary>The path as the user gave it.</summary>
    public string PathIn(Call call) => call.Get(file);

    public Bay Load(Call call)
    {
        string name = InputFile.NameOf(PathIn(call));
        try
        {
            return new(name, InstanceReader.Read(InputFile.ReadJson(PathIn(call), call.Terminal), draft => Override(draft, call), out _));
        }
        catch (InvalidInstanceException invalid)
        {
            throw UsageException.In(name, invalid.Message);
        }
    }

    private void Override(InstanceDraft draft, Call call)
    {
        draft.Flexibility = call.Get(rules.Flexibility) ?? draft.Flexibility;
        draft.Weights = call.Get(rules.Weights) ?? draft.Weights;
        draft.Ties = call.Get(rules.Ties) ?? draft.Ties;
        draft.Relocations = call.Get(rules.Relocations) ?? draft.Relocations;
        draft.Tiers = call.Get(tiers) ?? draft.Tiers;

        int count = call.Get(stacks) ?? draft.Stacks.Count;
        while (draft.Stacks.Count < count)
            draft.Stacks.Add([]);
        while (draft.Stacks.Count > count && draft.Stacks[^1] is [])
            draft.Stacks.RemoveAt(draft.Stacks.Count - 1);
        if (draft.Stacks.Count > count)
            throw new UsageException($"--stacks {count} is too few: stack {draft.Stacks.Count} holds containers");
    }
}
