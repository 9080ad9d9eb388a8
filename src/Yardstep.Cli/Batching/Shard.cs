using System.Globalization;

namespace Yardstep.Cli.Batching;

/// <summary>One of several parts of a batch. A bay's part depends on its own key alone, so adding a file moves no other.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count
            ? new(number, count)
            : null;

    public bool Holds(string key) => Hash(key) % (ulong)Count == (ulong)(Number - 1);

    // FNV-1a, then a mix that spreads names that differ in one digit. Machines must agree on it, so it never changes.
    private static ulong Hash(string key)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char c in key)
            hash = unchecked((hash ^ c) * 0x100000001B3);
        hash = unchecked((hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15);
        return hash ^ (hash >> 32);
    }
}
