using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>Reads single cells the way people and spreadsheets write them.</summary>
internal static partial class CellText
{
    /// <summary>Stands for a formula that was never calculated. No text has this code point.</summary>
    public const string Uncalculated = "=\uFFFF";

    private const int LongestNumber = 32;

    private static readonly FrozenSet<string> Placeholders = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "", "-", "--", "---", "–", "—", "−", ".", "?", "/", "n/a", "n.a.", "na", "#n/a", "<na>", "nan", "nat", "null", "(null)",
        "<null>", "\\N", "none", "nil", "(blank)", "(empty)", "tba", "tbc", "tbd", "unknown", "--:--");

    private static readonly FrozenSet<string> Yes = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "y", "yes", "1", "t", "true", "x", "✓", "j", "ja", "wahr", "waar", "oui", "vrai", "si", "sí");

    private static readonly FrozenSet<string> No = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "n", "no", "0", "f", "false", "nein", "nee", "falsch", "onwaar", "non", "faux", "falso");

    /// <summary>Drops the space around a cell, invisible characters too, and the ="04" that keeps zeros in a spreadsheet.</summary>
    public static string Clean(string text)
    {
        var cell = text.AsSpan();
        while (!cell.IsEmpty && IsBlank(cell[0]))
            cell = cell[1..];
        while (!cell.IsEmpty && IsBlank(cell[^1]))
            cell = cell[..^1];
        if (cell is ['=', '"', .. var inner, '"'] && !inner.Contains('"'))
            cell = inner.Trim();
        return cell.Length == text.Length ? text : cell.ToString();
    }

    /// <summary>Turns the full-width digits and signs of East Asian keyboards into plain ones.</summary>
    public static string Narrow(string cell) => cell.AsSpan().ContainsAnyInRange('！', '～')
        ? string.Concat(cell.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c))
        : cell;

    public static bool IsPlaceholder(string cell) => Placeholders.Contains(cell);

    /// <summary>A flag, also as a spreadsheet of another language saves it. Null for any other text.</summary>
    public static bool? YesOrNo(string cell) => Yes.Contains(Label(cell)) ? true : No.Contains(Label(cell)) ? false : null;

    /// <summary>Whether a cell is a spreadsheet's error, such as #REF!, in any language. #N/A only says that there is no value.</summary>
    public static bool IsErrorValue(string cell) => cell is ['#' or 'E', ..] && ErrorValue().IsMatch(cell);

    /// <summary>A number with a decimal point or comma. Null for 1,000 and 1.000, which mean different things by country.</summary>
    public static decimal? Number(string cell)
    {
        if (cell.Length > LongestNumber || Grouped().IsMatch(cell))
            return null;
        const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        string plain = cell.Replace(',', '.').Replace('−', '-');
        return decimal.TryParse(plain, Styles, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
    }

    /// <summary>A whole number, also where a program wrote it as 3.0.</summary>
    public static decimal? WholeNumber(string cell) => Number(cell) is { } number && decimal.IsInteger(number) ? number : null;

    /// <summary>A label without the .0 that a program adds to a column of numbers with gaps.</summary>
    public static string Label(string cell) => ZeroFraction().Match(cell) is { Success: true } match ? match.Groups[1].Value : cell;

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(#[¡¿]?\p{L}[\p{L}0-9/_ .]{1,20}[!?]|#NV|#N/[BD]|#Н/Д|#GETTING_DATA|#{3,}|Err:[0-9]{3})\z")]
    private static partial Regex ErrorValue();

    [GeneratedRegex(@"^([0-9]+)[.,]0{1,2}\z")]
    private static partial Regex ZeroFraction();
}
