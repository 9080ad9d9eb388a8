using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>Reads the options of <c>yardstep_solve</c>, under the names and in the units of the command's options.</summary>
internal static class OptionsReader
{
    private const int MostSeconds = 1_000_000_000;

    private static readonly string[] Keys = ["timeLimit", "nodeLimit", "memoryLimit", "gap", "threads", "widen"];

    public static SolveOptions Read(ReadOnlySpan<byte> json, out IReadOnlyList<InstanceProblem> problems)
    {
        var defaults = new SolveOptions();
        problems = [];
        if (json.IsEmpty)
            return defaults;

        var source = new JsonSource(json);
        problems = source.Problems;
        if (source.Root is not { } root || !root.IsObjectWith(Keys))
            return defaults;

        return new()
        {
            TimeLimit = Number(root["timeLimit"], 0, MostSeconds) is { } seconds ? TimeSpan.FromSeconds((double)seconds) : null,
            NodeLimit = (long?)Number(root["nodeLimit"], 0, long.MaxValue, whole: true),
            MemoryLimitMegabytes = (int?)Number(root["memoryLimit"], 1, int.MaxValue, whole: true)
                ?? defaults.MemoryLimitMegabytes,
            Gap = (double?)Number(root["gap"], 0, 1) ?? defaults.Gap,
            Threads = (int?)Number(root["threads"], 1, Limits.Threads, whole: true),
            WidenWindows = root["widen"]?.AsBoolean() ?? defaults.WidenWindows,
        };
    }

    private static decimal? Number(JsonItem? item, long least, long most, bool whole = false)
    {
        if (item?.AsDecimal() is not { } number)
            return null;
        if (number >= least && number <= most && (!whole || decimal.IsInteger(number)))
            return number;
        item.Report(FormattableString.Invariant($"{number} is not a {(whole ? "whole " : "")}number from {least} to {most}"));
        return null;
    }
}
