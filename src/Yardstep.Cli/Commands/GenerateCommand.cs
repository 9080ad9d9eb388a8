using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Formats;
using Yardstep.Formats.Generation;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class GenerateCommand : YardstepCommand
{
    private const int DefaultStacks = 6;
    private const int DefaultTiers = 4;
    private const long DefaultSeed = 1;
    private const int MostCount = 100_000;

    private const string Block = "block";
    private const int DefaultBays = 10, DefaultHours = 2, DefaultBlockTiers = 5;

    private static readonly string[] Families = [.. Enum.GetNames<Family>().Select(name => name.ToLowerInvariant()), Block];

    private readonly Option<string?> family;
    private readonly Option<int?> bays, hours;
    private readonly Option<int?> stacks;
    private readonly Option<int?> tiers;
    private readonly Option<int?> appointmentLength, notice;
    private readonly Option<double?> fill;
    private readonly Option<long?> seed;
    private readonly Option<int?> count;
    private readonly RuleOptions rules;
    private readonly Option<string?> output;

    public GenerateCommand()
        : base(
            "generate",
            "Write a random instance in JSON. The same options give the same bay on every machine.",
            "generate --family dynamic --stacks 8 --tiers 5 --seed 7 --output bay.json",
            "generate --stacks 8 --tiers 5 --fill 0.7 --count 3",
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
        fill = Takes(Parsed.Fraction(
            "--fill", "The share of a bay's slots that its containers fill [default: by the family]"));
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
        count = Takes(Parsed.Integer(
            "--count", "N", "Make so many, from --seed on: a file each in the folder --output, or else a line each", 1, MostCount));
        rules = new(this);
        output = Takes(Parsed.Output("Write to this file, or with --count this folder, in place of standard output"));
    }

    public override int Run(Call call)
    {
        long first = call.Get(seed) ?? DefaultSeed;
        string path = call.Get(output) ?? Terminal.StandardStream;
        if (call.Get(count) is not { } many)
        {
            Save(path, Make(call, first));
            return ExitCode.Success;
        }

        if (first > long.MaxValue - (many - 1))
            throw new UsageException($"--seed and --count pass the last seed, {long.MaxValue}");
        if (File.Exists(path) || path.Length == 0)
            throw UsageException.In(path, "with --count, the output is a folder");
        for (int done = 0; done < many; done++)
        {
            if (call.Cancellation.IsCancellationRequested || call.Terminal.IsOutputLost)
                return ExitCode.Unknown;
            var made = Make(call, first + done);
            if (path == Terminal.StandardStream)
                call.Terminal.Output.WriteLine(JsonText.Line(writer => InstanceJson.WriteMembers(writer, made.Instance, made.Name)));
            else
                Save(Path.Join(Directory.CreateDirectory(path).FullName, $"{made.Name}.json"), made);
        }

        return ExitCode.Success;

        void Save(string file, Bay bay) =>
            OutputFile.Prepare(file, call.Terminal)!.Holding(FileKind.Json).Write(InstanceJson.Write(bay.Instance, bay.Name));
    }

    /// <summary>The containers that fill a bay so far, to the nearest one.</summary>
    private static int ContainersAt(double share, int stacks, int tiers)
    {
        int slots = stacks * tiers, most = BayGenerator.MostContainers(stacks, tiers);
        int containers = (int)Math.Round((decimal)share * slots, MidpointRounding.AwayFromZero);
        return containers > 0 && containers <= most ? containers : throw new UsageException(
            $"--fill gives {containers} containers in {slots} slots. It must give from 1 to {most}, so that each can be dug out");
    }

    private Bay Make(Call call, long number)
    {
        string kind = call.Get(family) ?? Families[(int)Family.Uniform];
        bool isBlock = kind == Block;
        if (!isBlock && Array.Find([bays, hours], call.Has) is { } idle)
            throw new UsageException($"{idle.Name} needs --family {Block}");
        int width = call.Get(stacks) ?? DefaultStacks, height = call.Get(tiers) ?? (isBlock ? DefaultBlockTiers : DefaultTiers);
        int length = call.Get(bays) ?? DefaultBays, duration = call.Get(hours) ?? DefaultHours;
        int? held = call.Get(fill) is { } share ? ContainersAt(share, width, height) : null;
        string name = $"{kind}{(isBlock ? $"-{length}-{duration}h" : "")}-{width}x{height}{(held is null ? "" : $"-n{held}")}-seed{number}";
        try
        {
            int? steps = call.Get(appointmentLength);
            var made = isBlock
                ? BlockGenerator.Generate(length, width, height, duration, number, steps, held)
                : BayGenerator.Generate(Enum.Parse<Family>(kind, ignoreCase: true), width, height, number, 0, steps, held);
            if (call.Has(notice) && !made.HasAppointments)
                throw new UsageException($"{notice.Name} needs {appointmentLength.Name}, or --family calm or busy");
            var instance = made.WithNotice(call.Get(notice) ?? made.Notice).With(
                flexibility: call.Get(rules.Flexibility),
                ties: call.Get(rules.Ties),
                relocations: call.Get(rules.Relocations),
                weights: call.Get(rules.Weights));
            return new(name, instance);
        }
        catch (InvalidInstanceException invalid)
        {
            throw UsageException.In(name, invalid.Message);
        }
    }
}
