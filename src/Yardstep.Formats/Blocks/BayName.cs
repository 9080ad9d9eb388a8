using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Tables;

namespace Yardstep.Formats.Blocks;

/// <summary>A bay's name in its two parts. B1.23 is bay 23 of B1, and A12 is bay 12 of A.</summary>
/// <param name="Label">The whole name.</param>
/// <param name="Prefix">What stands before the number; empty if nothing does.</param>
/// <param name="Number">The number that it ends in, if any.</param>
internal readonly partial record struct BayName(string Label, string Prefix, int? Number)
{
    public static BayName Of(string label) => EndingNumber().Match(CellText.Narrow(label)) is { Success: true } end
        ? new(label, label[..end.Index].TrimEnd('.', '-', '/', '_', ':', ' '), int.Parse(end.ValueSpan, CultureInfo.InvariantCulture))
        : new(label, "", null);

    /// <summary>A cell with plain digits, also where a program wrote 21 as 2.1E+01. 2E1 stays, since it may be bay 1 of 2E.</summary>
    public static string Plain(string cell) =>
        cell.Contains("E+", StringComparison.OrdinalIgnoreCase) && CellText.WholeNumber(cell) is { } number
            ? number.ToString("0", CultureInfo.InvariantCulture)
            : CellText.Narrow(cell);

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,6}\z")]
    private static partial Regex EndingNumber();
}
