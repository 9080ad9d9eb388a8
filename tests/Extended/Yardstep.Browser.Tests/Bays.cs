using Yardstep.Json;

namespace Yardstep.Browser.Tests;

internal static class Bays
{
    /// <summary>
    /// Its one best plan repositions B at step 1, idles, retrieves A at 4, stacks N at 5, relocates D at 6 and retrieves C at 7.
    /// </summary>
    public static Instance EveryActivity { get; } = new(
        3,
        [["A", "B"], ["C", "D"], []],
        [
            new("A") { Departure = 4, MaxRetrievalDelay = 0 },
            new("N") { Arrival = 5, MaxStackingDelay = 0 },
            new("C") { Departure = 5, MaxRetrievalDelay = 4 },
        ],
        relocations: RelocationRule.Restricted);

    /// <summary>250 containers with numbers of full length, on 32 stacks.</summary>
    public static Instance Largest { get; } = MakeLargest();

    public static string PathOf(string example) => Path.Combine(AppContext.BaseDirectory, "examples", example);

    public static Instance Example(string name) => InstanceJson.Read(File.ReadAllBytes(PathOf(name + ".json")));

    private static Instance MakeLargest()
    {
        string[] ids = [.. Enumerable.Range(0, 250).Select(n => $"YRDU{8_000_000 + n * 4_008}")];
        return new(10, ids.Chunk(8), ids.Select((id, n) => new Container(id) { Departure = 1 + n * 37 % 250 * 3 }));
    }
}
