using System.Globalization;

namespace Yardstep.Formats.Reading;

/// <summary>A line of words with space between them, as benchmark files have.</summary>
internal sealed record WordLine(int Number, string Text, string[] Words)
{
    // Far more than the tallest stack needs, and it keeps a file of one huge line cheap.
    private const int MostWords = 1000;

    public Place Place => new(Number);

    /// <summary>The lines of a text, without empty ones and without comments from # on.</summary>
    public static IEnumerable<WordLine> Split(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            line = line.Split('#', 2)[0].Replace('\ufeff', ' ').Replace('\u200b', ' ').Trim();
            if (line.Length > 0)
                yield return Of(number, line);
        }
    }

    public static WordLine Of(int number, string text) =>
        new(number, text, text.Split((char[]?)null, MostWords, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The words from a given one on, as whole numbers. Null, with an error for each, if any is not one.</summary>
    public int[]? Numbers(Findings findings, int from = 0)
    {
        int[] numbers = new int[Math.Max(0, Words.Length - from)];
        bool valid = true;
        for (int i = 0; i < numbers.Length; i++)
        {
            if (int.TryParse(Words[from + i], NumberStyles.None, CultureInfo.InvariantCulture, out numbers[i]))
                continue;
            findings.Error($"{SafeText.Quote(Words[from + i])} is not a whole number from 0 to {int.MaxValue}.", Place);
            valid = false;
        }

        return valid ? numbers : null;
    }
}
