using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Generation;
using Yardstep.Json;

namespace Yardstep.Bench.Bays;

/// <summary>The bays of instances/ladder: the plain levels, easiest first, and then the one with stacking rules.</summary>
internal static partial class Ladder
{
    public static readonly string[] Levels = ["paper", "working", "hard", "large", "frontier", "cargo"];

    public static IEnumerable<NamedBay> Bays() =>
        from level in Levels
        from path in Directory.GetFiles(Path.Combine(Folder(), level), "*.json").Order(StringComparer.Ordinal)
        let name = Path.GetFileName(path)
        select new NamedBay(level, name[..name.LastIndexOf('-')], $"{level}/{name}", Read(path));

    /// <summary>As many bays on every rung, drawn anew with the seeds from <paramref name="firstSeed"/> on.</summary>
    public static IEnumerable<NamedBay> Fresh(int firstSeed) =>
        Bays().GroupBy(bay => bay.Rung).SelectMany(rung => rung.Select((bay, i) => bay with
        {
            File = $"{bay.Level}/{bay.Rung}-seed{firstSeed + i}",
            Instance = Generate(bay.Rung, firstSeed + i),
        }));

    private static Instance Read(string path) => InstanceJson.Read(File.ReadAllBytes(path));

    private static Instance Generate(string rung, int seed)
    {
        var parts = RungName().Match(rung).Groups;
        int Number(string part) => int.Parse(parts[part].Value, CultureInfo.InvariantCulture);
        var family = Enum.Parse<Family>(parts["family"].Value, ignoreCase: true);
        return BayGenerator.Generate(family, Number("stacks"), Number("tiers"), seed, Number("flexibility"));
    }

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
}
