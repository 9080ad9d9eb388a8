using Yardstep.Tests.Support;

namespace Yardstep.Tests.Cli;

/// <summary>The files in instances/examples.</summary>
internal static class Examples
{
    public static string Paper => PathOf("paper.json");

    /// <summary>A bay that gets a plan at once, and no proof for a very long time.</summary>
    public static string Shift => PathOf("shift.json");

    /// <summary>A bay that ten relocations sort, and that cannot be sorted under a limit of three tiers.</summary>
    public static string Unsorted => PathOf("unsorted.json");

    public static string PathOf(string name) => Path.Combine(SolvedCase.InstancesFolder(), "examples", name);
}
