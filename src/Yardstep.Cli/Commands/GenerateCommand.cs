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

    private const string Block = "block";
    private const int DefaultBays = 10, DefaultHours = 2, DefaultBlockTiers = 5;

    private static readonly string[] Families = [.. Enum.GetNames<Family>().Select(name => name.ToLowerInvariant()), Block];

    private readonly Option<string?> family;
    private readonly Option<int?> bays, hours;
    private readonly Option<int?> stacks;
    private readonly Option<int?> tiers;
    private readonly Option<int?> appointmentLength, notice;
    private readonly Option<long?> seed;
    private readonly RuleOptions rules;
    private readonly Option<string?> output;

    public GenerateCommand()
        : base(
            "generate",
            "Write a random instance in JSON. The same options give the same bay on every machine.",
            "generate --family dynamic --stacks 8 --tiers 5 --seed 7 --output bay.json",
            "generate --family block --bays 20 --hours 4 --output block.json",
            "generate --family shift --tiers 5 --appointment-length 15 --notice 1",
            "generate --flexibility 1 | yardstep solve -")
    {
        family = Takes(Parsed.Value(
            "--family",
            "NAME",
            $"The traffic: {string.Join(", ", Families)} [default: uniform]",
            $"one of {string.Join(", ", Families)}",
            text => Array.Find(Families, name => name.Equals(text, StringComparison.OrdinalIgnoreCase))));
        stacks = Takes(Parsed.Integer("--stacks", "N", $"The number of stacks in a bay [default: {DefaultStacks}]", 1, Limits.Stacks));
        tiers = Takes(Parsed.Integer(
            "--tiers", "N", $"The height limit [default: {DefaultTiers}, and {DefaultBlockTiers} in a block]", 2, Limits.Tiers));
        bays = Takes(Parsed.Integer("--bays", "N", $"The number of bays in a block [default: {DefaultBays}]", 1, Limits.Bays));
        hours = Takes(
            Parsed.Integer("--hours", "N", $"The hours of a block's traffic [default: {DefaultHours}]", 1, BlockGenerator.MostHours));
        appointmentLength = Takes(Parsed.Integer(
            "--appointment-length",
            "STEPS",
            $"Give each truck only the appointment of this length that holds its time [default: none; {BayGenerator.Hour} if calm or busy]",
            1,
            Limits.BlockSteps));
        notice = Takes(Parsed.Integer(
            "--notice", "STEPS", "How long before it comes a truck is announced [default: 0; 2 if busy]", 0, Limits.BlockSteps));
        seed = Takes(Parsed.Count("--seed", "N", $"Picks the bay [default: {DefaultSeed}]"));
        rules = new(this);
        output = Takes(Parsed.Output("Write to this file in place of standard output"));
    }

    public override int Run(Call call)
    {
        var file = OutputFile.Prepare(call.Get(output), call.Terminal)?.Holding(FileKind.Json) ?? OutputFile.StandardOutput(call.Terminal);
        string kind = call.Get(family) ?? Families[(int)Family.Uniform];
        bool isBlock = kind == Block;
        if (!isBlock && Array.Find([bays, hours], call.Has) is { } idle)
            throw new UsageException($"{idle.Name} needs --family {Block}");
        int width = call.Get(stacks) ?? DefaultStacks, height = call.Get(tiers) ?? (isBlock ? DefaultBlockTiers : DefaultTiers);
        int length = call.Get(bays) ?? DefaultBays, duration = call.Get(hours) ?? DefaultHours;
        long number = call.Get(seed) ?? DefaultSeed;
        string name = $"{kind}{(isBlock ? $"-{length}-{duration}h" : "")}-{width}x{height}-seed{number}";
        try
        {
            int? steps = call.Get(appointmentLength);
            var made = isBlock
                ? BlockGenerator.Generate(length, width, height, duration, number, steps)
                : BayGenerator.Generate(Enum.Parse<Family>(kind, ignoreCase: true), width, height, number, appointmentLength: steps);
            if (call.Has(notice) && !made.HasAppointments)
                throw new UsageException($"{notice.Name} needs {appointmentLength.Name}, or --family calm or busy");
            var instance = made.WithNotice(call.Get(notice) ?? made.Notice).With(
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
