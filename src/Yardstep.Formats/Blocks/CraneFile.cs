using System.Text;
using Yardstep.Formats.Reading;
using Yardstep.Json;
using static System.FormattableString;

namespace Yardstep.Formats.Blocks;

/// <summary>Reads a crane's times in seconds, from a file with the keys of an instance's <c>crane</c>.</summary>
internal static class CraneFile
{
    public static readonly string[] BuiltIn = ["rtg", "shin"];

    private const int MostSeconds = 3600, Tenths = 10;

    private static readonly string[] Handling = ["retrieve", "relocate", "stack"], Travel = ["gantry", "perBay", "perRow"];
    private static readonly string[] Keys = [.. BlockJson.CraneKeys, "name", "description"];

    /// <summary>The file that a value of <see cref="ReadOptions.Crane"/> names, or null if it names none.</summary>
    public static string? PathIn(string? crane) => crane is null || IsJson(crane) || NameIn(crane) is not null ? null : crane;

    /// <exception cref="InputException">There is no such crane, or it is not valid.</exception>
    public static TimedCrane Load(string crane, ReadOptions options)
    {
        if (PathIn(crane) is not { } path)
            return Parse(NameIn(crane) is { } name ? Embedded(name) : Encoding.UTF8.GetBytes(crane), new("--crane", options));
        if (!Path.Exists(path))
            throw new InputException($"--crane {SafeText.Quote(path)}", $"There is no such file. Built in are {Findings.List(BuiltIn)}.");
        var findings = new Findings(path, options with { OnNote = null });
        return Parse(Encoding.UTF8.GetBytes(TextDecoder.Decode(InputBytes.Read(path), given: null, findings)), findings);
    }

    private static bool IsJson(string crane) => crane.AsSpan().TrimStart() is ['{', ..];

    private static string? NameIn(string crane) => Array.Find(BuiltIn, name => name.Equals(crane, StringComparison.OrdinalIgnoreCase));

    private static byte[] Embedded(string name)
    {
        using var stream = typeof(CraneFile).Assembly.GetManifestResourceStream($"{name}.crane")!;
        return [.. InputBytes.Read(stream, name)];
    }

    private static TimedCrane Parse(byte[] bytes, Findings findings)
    {
        var source = new JsonSource(bytes);
        var crane = source.Root is { } root && root.IsObjectWith(Keys) ? Read(root) : null;
        foreach (var problem in source.Problems)
            findings.Error(problem.ToString());
        findings.ThrowIfErrors();
        if (Array.FindAll(Handling, key => source.Root![key] is null) is [_, ..] missing)
            findings.Warn($"There is no time for {Findings.List(missing)}, so the handling is taken to be 1 second.");
        if (Array.FindAll(Travel, key => source.Root![key] is null) is [_, ..] free)
            findings.Warn($"There is no time for {Findings.List(free)}, so that travel takes none. Write 0 if it is so.");
        return crane!;
    }

    private static TimedCrane Read(JsonItem root)
    {
        var seconds = Handling.Concat(Travel).ToDictionary(key => key, key => SecondsIn(root[key], isHandling: Handling.Contains(key)));
        int perSecond = seconds.Values.All(decimal.IsInteger) ? 1 : Tenths;
        var crane = new Crane
        {
            Retrieve = Steps("retrieve"),
            Relocate = Steps("relocate"),
            Stack = Steps("stack"),
            Gantry = Steps("gantry"),
            PerBay = Steps("perBay"),
            PerRow = Steps("perRow"),
            AcrossBays = root["acrossBays"]?.AsBoolean() ?? false,
            At = BlockJson.ReadPlace(root["at"]),
        };
        return new(crane, perSecond);

        int Steps(string key) => (int)(seconds[key] * perSecond);
    }

    private static decimal SecondsIn(JsonItem? item, bool isHandling)
    {
        if (item?.AsDecimal() is not { } seconds)
            return isHandling ? 1 : 0;
        if (seconds < 0 || seconds == 0 && isHandling || seconds > MostSeconds)
            item.Report(Invariant($"it takes {seconds} seconds, but must take from {(isHandling ? 0.1m : 0)} to {MostSeconds}"));
        else if (!decimal.IsInteger(seconds * Tenths))
            item.Report(Invariant($"{seconds} seconds is finer than a step; round it to a tenth of a second"));
        else
            return seconds;
        return 1;
    }
}
