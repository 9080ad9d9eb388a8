using System.Globalization;
using System.Text;

namespace Yardstep;

/// <summary>Makes users' text fit for a message or a terminal, where it must not act as a command.</summary>
internal static class SafeText
{
    private const int LongestQuote = 60;

    /// <summary>The text with each control or invisible character spelt out, as in <c>\u001b</c>.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (IsUnprintable(rune))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}");
            else
                safe.Append(rune.ToString());
        }

        return safe.ToString();
    }

    /// <summary>The text escaped, cut short if it is long, and in quotes.</summary>
    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"'{Escape(text)}'" : $"'{Escape(text[..LongestQuote])}...'";

    private static bool IsUnprintable(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
