using System.Globalization;
using System.Text;
using Spectre.Console;

namespace Yardstep.Cli.Views;

/// <summary>How numbers and users' text are shown on a terminal.</summary>
internal static class Words
{
    public static string Number(decimal value) => Decimals.Trimmed(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>A number and its noun: "1 step", "2 steps".</summary>
    public static string Count(decimal count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(time.TotalSeconds < 1 ? "0.000 s" : "0.0 s", CultureInfo.InvariantCulture);

    /// <summary>Rounded up, so that an open gap never shows as none.</summary>
    public static string Gap(double gap) =>
        (Math.Ceiling((decimal)gap * 1000) / 10).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    public static string Nodes(long nodes) =>
        nodes.ToString("N0", CultureInfo.InvariantCulture) + (nodes == 1 ? " node" : " nodes");

    /// <summary>The columns that text takes. A Chinese character takes two, and a combining accent none.</summary>
    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : WidthBeyondAscii(text);

    public static string PadRight(string text, int width) => text + new string(' ', Math.Max(0, width - WidthOf(text)));

    public static string PadLeft(string text, int width) => new string(' ', Math.Max(0, width - WidthOf(text))) + text;

    public static string Centre(string text, int width) => PadRight(PadLeft(text, (width + WidthOf(text)) / 2), width);

    // A method of its own, so that plain text never pays for loading the width tables.
    private static int WidthBeyondAscii(string text) => text.GetCellWidth();
}
