using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Formats.Generation;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class GenerateCommand : YardstepCommand
{
    private const int DefaultStacks = 6;
    private const int DefaultTiers = 4;
    private const long DefaultSeed = 1;

    private static readonly string[] Families = Array.ConvertAll(Enum.GetNames<Family>(), name => name.ToLowerInvariant());

    private readonly Option<Family?> family;
    private readonly Option<int?> stacks;
    private readonly Option<int?> tiers;
    private readonly Option<long?> seed;
    private readonly RuleOptions rules;
    private readonly Option<string?> output;

    public GenerateCommand()
        : base(
            "generate",
            "Write a random instance in JSON. The same options give the same bay on every machine.",
            "generate --family dynamic --stacks 8 --tiers 5 --seed 7 --output bay.json",
            "generate --flexibility 1 | yardstep solve -")
    {
        family =
            Takes(Parsed.Choice<Family>("--family", $"The traffic: {string.Join(", ", Families)} [default: uniform]", Families));
        family.HelpName = "NAME";
        stacks = Takes(Parsed.Integer("--stacks", "N", $"The number of stacks [default: {DefaultStacks}]", 1, Limits.Stacks));
        tiers = Takes(
            Parsed.Integer(
                "--tiers", "N", $"The height limit; the top tier starts free [default: {DefaultTiers}]", 2, Limits.Tiers));
        seed = Takes(Parsed.Count("--seed", "N", $"Picks the bay [default: {DefaultSeed}]"));
        rules = new(this);
        output = Takes(Parsed.Output("Write to this file in place of standard output"));
    }

    public override int Run(Call call)
    {
        var file = OutputFile.Prepare(call.Get(output), call.Terminal)?.Holding(FileKind.Json) ?? OutputFile.StandardOutput(call.Terminal);
        var kind = call.Get(family) ?? Family.Uniform;
        int width = call.Get(stacks) ?? DefaultStacks, height = call.Get(tiers) ?? DefaultTiers;
        long number = call.Get(seed) ?? DefaultSeed;
        string name = $"{Families[(int)kind]}-{width}x{height}-seed{number}";
        try
        {
            var instance = BayGenerator.Generate(kind, width, height, number).With(
                flexibility: call.Get(rules.Flexibility),
                ties: call.Get(rules.Ties),
                relocations: call.Get(rules.Relocations),
                weights: call.Get(rules.Weights));
            file.Write(InstanceJson.Write(instance, name));
            return ExitCode.Success;
        }
        catch (InvalidInstanceException invalid)
        {
            throw UsageException.In(name, invalid.Message);
        }
    }
}
