using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>Says which option would make a rule of a column that tells sizes, reefers or dangerous goods apart.</summary>
internal sealed partial class IgnoredCargo(TableHeader header, CargoColumns cargo)
{
    private const string SpecialCargo = "marks special cargo";

    private static readonly string[] SizeWords = ["SIZE", "LENGTH", "LEN", "ISO", "SZTP", "SZ", "FEET", "FT", "TEU"];

    public bool NamesSize(int column) => Heading.WordsOf(header.Row[column]).Any(SizeWords.Contains);

    /// <param name="column">The column.</param>
    /// <param name="values">Some of its values.</param>
    public IEnumerable<(string What, string Consequence)> WhyItMatters(int column, HashSet<string> values)
    {
        var kind = cargo.KindOf(column);
        bool isFound = kind is CargoKind.Size or CargoKind.Teu or CargoKind.Type;
        bool holdsSizes = NamesSize(column) || kind == CargoKind.Size || values.All(Size().IsMatch)
            || kind == CargoKind.Type && values.All(cell => SizeCode.Parse(cell) is not null);
        if (holdsSizes && !cargo.IsRead(TableField.Size) && !header.IsChosen(TableField.Size)
            && values.DistinctBy(cell => SizeCode.Parse(cell)?.Length ?? cell).Count() > 1)
        {
            yield return ("shows containers of several sizes", "The plan may put any on any other, and keeps each within its own bay. "
                + $"--separate-sizes{(isFound ? "" : " with --column size=HEADER")} puts each only on its own length.");
        }

        if (IsOpen(TableField.Reefer) && values.Any(cell => CargoHeading.MarksReefer(kind, cell)))
            yield return (SpecialCargo, "The plan may put a reefer on any stack; --reefer-stacks names those with plugs.");
        if (IsOpen(TableField.Hazard) && values.Any(cell => CargoHeading.MarksHazard(kind, cell)))
            yield return (SpecialCargo, "The plan may put dangerous goods on any stack; --hazard-stacks names those for them.");
        if (Heading.WordsOf(header.Row[column]).Contains("OOG") && !header.Has(TableField.TopOnly)
            && values.Any(cell => CellText.YesOrNo(cell) != false))
            yield return (SpecialCargo, "The plan may put another container on it; --column top-only=HEADER forbids that.");

        bool IsOpen(TableField field) => !cargo.IsRead(field, column) && !header.IsChosen(field);
    }

    [GeneratedRegex("^([24L][025][A-Z][0-9A-Z]|(20|40|45) ?('|ft))$")]
    private static partial Regex Size();
}
