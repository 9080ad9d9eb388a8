using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Generation;
using Yardstep.Json;

namespace Yardstep.Bench.Bays;

/// <summary>The bays of instances/ladder: the plain levels, easiest first, then the one with stacking rules; and its blocks.</summary>
internal static partial class Ladder
{
    private const string BlockLevel = "blocks", BookedLevel = "booked";
    private const int BlockRows = 6, BlockTiers = 5;

    // One move and five minutes.
    private const int NoticeInShift = 1, NoticeInBlock = 300;

    public static readonly string[] Levels = ["paper", "working", "hard", "large", "frontier", "cargo"];

    public static IEnumerable<NamedBay> Bays() => Levels.SelectMany(In);

    /// <summary>Shortest first. They are not among <see cref="Bays"/>, since much that walks those knows only a single bay.</summary>
    public static IEnumerable<NamedBay> Blocks() => In(BlockLevel).OrderBy(block => block.Instance.Stacks.Count);

    /// <summary>Bays and blocks whose trucks have only appointments. They are for a dispatcher, so no other list has them.</summary>
    public static IEnumerable<NamedBay> Booked() => In(BookedLevel);

    /// <summary>One more of a rung of <see cref="Booked"/>. Appointments of another length, in steps, change nothing else in it.</summary>
    public static Instance GenerateBooked(string rung, int seed, int? appointmentLength = null)
    {
        var name = BookedRungName().Match(rung);
        int flexibility = name.Groups["flexibility"].Success ? Number(name, "flexibility") : 0;
        if (name.Groups["bays"].Success)
        {
            int length = appointmentLength ?? BlockGenerator.Hour;
            return BlockGenerator.Generate(Number(name, "bays"), BlockRows, BlockTiers, Number(name, "hours"), seed, length)
                .With(flexibility: flexibility).WithNotice(NoticeInBlock);
        }

        var family = Enum.Parse<Family>(name.Groups["family"].Value, ignoreCase: true);
        var bay = BayGenerator.Generate(
            family, Number(name, "stacks"), Number(name, "tiers"), seed, flexibility, appointmentLength ?? BayGenerator.Hour);
        return family == Family.Shift ? bay.WithNotice(NoticeInShift) : bay;
    }

    /// <summary>Reads only those levels, which may include that of the blocks.</summary>
    public static IEnumerable<NamedBay> On(string[] levels) =>
        Levels.Intersect(levels).SelectMany(In).Concat(levels.Contains(BlockLevel) ? Blocks() : []);

    /// <summary>As many bays on every rung, drawn anew with the seeds from <paramref name="firstSeed"/> on.</summary>
    public static IEnumerable<NamedBay> Fresh(int firstSeed) => Fresh(Bays(), firstSeed);

    public static IEnumerable<NamedBay> Fresh(IEnumerable<NamedBay> bays, int firstSeed) =>
        bays.GroupBy(bay => bay.Rung).SelectMany(rung => rung.Select((bay, i) => bay with
        {
            File = $"{bay.Level}/{bay.Rung}-seed{firstSeed + i}",
            Instance = bay.Level switch
            {
                BlockLevel => GenerateBlock(bay.Rung, firstSeed + i),
                BookedLevel => GenerateBooked(bay.Rung, firstSeed + i),
                _ => Generate(bay.Rung, firstSeed + i),
            },
        }));

    /// <summary>The plan of a rollout for each file of <see cref="Blocks"/>.</summary>
    public static ILookup<string, Run> Rollouts() => RunsCsv.ReadPlans(new(Path.Combine(Folder(), "blocks.csv")), "rollout");

    private static IEnumerable<NamedBay> In(string level) =>
        from path in Directory.GetFiles(Path.Combine(Folder(), level), "*.json").Order(StringComparer.Ordinal)
        let name = Path.GetFileName(path)
        select new NamedBay(level, name[..name.LastIndexOf('-')], $"{level}/{name}", InstanceJson.Read(File.ReadAllBytes(path)));

    private static Instance Generate(string rung, int seed)
    {
        var name = RungName().Match(rung);
        var family = Enum.Parse<Family>(name.Groups["family"].Value, ignoreCase: true);
        return BayGenerator.Generate(family, Number(name, "stacks"), Number(name, "tiers"), seed, Number(name, "flexibility"));
    }

    private static Instance GenerateBlock(string rung, int seed)
    {
        var name = BlockRungName().Match(rung);
        return BlockGenerator.Generate(Number(name, "bays"), BlockRows, BlockTiers, Number(name, "hours"), seed)
            .With(flexibility: Number(name, "flexibility"));
    }

    private static int Number(Match name, string part) => int.Parse(name.Groups[part].Value, CultureInfo.InvariantCulture);

    private static string Folder()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            string ladder = Path.Combine(folder.FullName, "instances", "ladder");
            if (Directory.Exists(ladder))
                return ladder;
        }

        throw new UsageException(
            $"No instances/ladder lies above {AppContext.BaseDirectory}; run from a build in the repository.");
    }

    [GeneratedRegex(@"^(?<family>\w+)-(?<stacks>\d+)x(?<tiers>\d+)-m(?<flexibility>\d+)$")]
    private static partial Regex RungName();

    [GeneratedRegex(@"^block-(?<bays>\d+)-(?<hours>\d+)h-m(?<flexibility>\d+)$")]
    private static partial Regex BlockRungName();

    [GeneratedRegex("""
        ^(?: bay-(?<stacks>\d+)x(?<tiers>\d+)-(?<family>calm|busy) | (?<family>shift)-(?<stacks>\d+)x(?<tiers>\d+)
           | block-(?<bays>\d+)-(?<hours>\d+)h ) (?: -m(?<flexibility>\d+) )?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BookedRungName();
}
