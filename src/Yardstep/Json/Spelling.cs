namespace Yardstep.Json;

/// <summary>Matches what a user wrote with the words that are known.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    /// <summary>Whether the two differ only in case, as <c>MaxDelay</c> and <c>max_delay</c> do from <c>maxDelay</c>.</summary>
    public static bool Same(string written, string known) =>
        written.Length <= LongestWord && Joined(written).Equals(known, StringComparison.OrdinalIgnoreCase);

    /// <summary>Offers the nearest known word, and lists them all unless it is close.</summary>
    public static string Suggest(string written, string[] known) => CloseTo(written, known) is { } meant
        ? $"did you mean '{meant}'?"
        : $"the nearest is '{Nearest(written, known)}', of {string.Join(", ", known)}";

    /// <summary>The known word that this is most likely a slip for, if any.</summary>
    public static string? CloseTo(string written, string[] known) =>
        Nearest(written, known) is { } nearest && Distance(Plain(written), Plain(nearest)) <= Math.Max(2, nearest.Length / 3)
            ? nearest
            : null;

    private static string? Nearest(string written, string[] known) => known.MinBy(word => Distance(Plain(written), Plain(word)));

    private static string Plain(string word) => Joined(word[..Math.Min(word.Length, LongestWord)]).ToLowerInvariant();

    private static string Joined(string word) =>
        word.AsSpan().ContainsAny('_', '-', ' ') ? string.Concat(word.Split('_', '-', ' ')) : word;

    /// <summary>The fewest letters to add, drop or change.</summary>
    private static int Distance(string from, string to)
    {
        int[] above = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int i = 1; i < row.Length; i++)
                row[i] = Math.Min(Math.Min(row[i - 1], above[i]) + 1, above[i - 1] + (letter == to[i - 1] ? 0 : 1));
            above = row;
        }

        return above[^1];
    }
}
