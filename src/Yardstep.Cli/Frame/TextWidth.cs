using System.Text;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace Yardstep.Cli.Frame;

/// <summary>Fits text into a terminal's columns.</summary>
internal static partial class TextWidth
{
    /// <summary>The columns that text takes. A Chinese character takes two, and a combining accent or a colour none.</summary>
    public static int Of(string text)
    {
        string plain = text.Contains('\e') ? Colour().Replace(text, "") : text;
        return Ascii.IsValid(plain) ? plain.Length : BeyondAscii(plain);
    }

    public static string PadRight(string text, int width) => text + new string(' ', Math.Max(0, width - Of(text)));

    public static string PadLeft(string text, int width) => new string(' ', Math.Max(0, width - Of(text))) + text;

    public static string Centre(string text, int width) => PadRight(PadLeft(text, (width + Of(text)) / 2), width);

    /// <summary>Breaks text into lines at spaces. A word that is too long gets a line of its own.</summary>
    public static List<string> Wrap(string text, int width)
    {
        if (Of(text) <= width)
            return [text];
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., var last] && Of(last) + 1 + Of(word) <= width)
                lines[^1] = $"{last} {word}";
            else
                lines.Add(word);
        }

        return lines;
    }

    // A method of its own, so that plain text never pays for loading the width tables.
    private static int BeyondAscii(string text) => text.GetCellWidth();

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colour();
}
