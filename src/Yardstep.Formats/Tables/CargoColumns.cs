using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Reads sizes, reefers and dangerous goods from the columns that an export has, as far as the options ask for them.</summary>
internal sealed class CargoColumns
{
    public static readonly TableField[] Fields = [TableField.Size, TableField.Reefer, TableField.Hazard];

    private readonly TableHeader header;
    private readonly ReadOptions options;
    private readonly CargoKind[] kinds;
    private readonly Dictionary<TableField, List<int>> sources;

    // A column that may or may not hold a field counts as read only once it has said something.
    private readonly HashSet<(TableField Field, int Column)> read = [];

    public CargoColumns(TableHeader header, ReadOptions options)
    {
        (this.header, this.options) = (header, options);
        kinds = [.. header.Row.Cells.Index().Select(cell => KindOf(cell.Index, CargoHeading.KindOf(cell.Item)))];
        sources = Fields.ToDictionary(field => field, field => IsAsked(field) ? SourcesOf(field) : []);
        read.UnionWith(Fields.SelectMany(field => sources[field].Where(at => IsMeantFor(field, at)).Select(at => (field, at))));

        bool IsMeantFor(TableField field, int column) => header.Has(field)
            || kinds[column] != CargoKind.Type && (field == TableField.Size || kinds[column] != CargoKind.Size);
    }

    /// <summary>The columns that are known to be read, each with what it is read for.</summary>
    public IEnumerable<(TableField Field, int Column)> Sources => read;

    public static string OptionFor(TableField field) => field switch
    {
        TableField.Size => "--separate-sizes",
        TableField.Reefer => "--reefer-stacks",
        _ => "--hazard-stacks",
    };

    public CargoKind KindOf(int column) => kinds.ElementAtOrDefault(column);

    public bool IsRead(int column) => Fields.Any(field => IsRead(field, column));

    public bool IsRead(TableField field, int column) => read.Contains((field, column));

    public bool IsRead(TableField field) => read.Any(each => each.Field == field);

    /// <summary>What is read from columns that <c>--column</c> has not named, to follow <see cref="TableHeader.DescribeUsed"/>.</summary>
    public string DescribeUsed() => string.Concat(Fields.Where(field => IsRead(field) && !header.Has(field)).Select(field =>
        $", {TableHeader.NameOf(field)} = {string.Join(" + ", sources[field].Where(at => IsRead(field, at)).Select(header.Describe))}"));

    /// <summary>A row's length in words, if sizes are asked for and it has one.</summary>
    public string? LengthIn(SheetRow row, Action<string, Place> addFault)
    {
        (int Column, string Length)? found = null;
        int? unreadable = null;
        foreach (int column in Filled(TableField.Size, row))
        {
            // A 45-foot box often counts as two TEU, so that column comes last and only stands in for the others.
            bool isTeu = kinds[column] == CargoKind.Teu;
            if ((isTeu ? SizeCode.OfTeu(row[column]) : SizeCode.Parse(row[column])) is not { } size)
            {
                unreadable ??= kinds[column] == CargoKind.Type ? null : column;
                continue;
            }

            read.Add((TableField.Size, column));
            found ??= (column, size.Length);
            if (found.Value.Length != size.Length && !isTeu)
            {
                addFault(
                    $"{Quote(row[column])} is {size.Length}, but {header.Describe(found.Value.Column)} says {found.Value.Length}. "
                        + "Mend one, or name the one that counts with --column size=HEADER.",
                    new(row.Line, header.Row[column]));
            }
        }

        if (found is null && unreadable is { } at)
            addFault($"{Quote(row[at])} is not a size. Write it like {SizeCode.Forms}.", new(row.Line, header.Row[at]));
        return found?.Length;
    }

    /// <summary>Whether any column marks a row as a reefer, or as dangerous goods.</summary>
    public bool Marks(TableField field, SheetRow row)
    {
        bool isMarked = false;
        foreach (int column in Filled(field, row))
        {
            bool marks = field == TableField.Reefer
                ? CargoHeading.MarksReefer(kinds[column], row[column])
                : CargoHeading.MarksHazard(kinds[column], row[column]);
            if (marks)
                read.Add((field, column));
            isMarked |= marks;
        }

        return isMarked;
    }

    public void WarnOfIdleOptions(Findings findings)
    {
        foreach (var field in Fields)
        {
            string name = TableHeader.NameOf(field), option = OptionFor(field);
            OptionChecks.WarnOfIdle($"it needs {option}", findings, ($"--column {name}", header.Has(field) && !IsAsked(field)));
            OptionChecks.WarnOfIdle(
                $"no column shows a {name}. Name one with --column {name}=HEADER",
                findings,
                (option, IsAsked(field) && !IsRead(field)));
        }
    }

    private bool IsAsked(TableField field) => field switch
    {
        TableField.Size => options.SeparateSizes,
        TableField.Reefer => options.ReeferStacks is not null,
        _ => options.HazardStacks is not null,
    };

    private IEnumerable<int> Filled(TableField field, SheetRow row) =>
        sources[field].Count == 0 ? [] : sources[field].Where(column => !CellText.IsPlaceholder(row[column]));

    /// <summary>A column that <c>--column</c> names holds what it is named for, in the form that its header suggests.</summary>
    private CargoKind KindOf(int column, CargoKind byHeader) =>
        header.ColumnsOf(TableField.Size).Contains(column) ? byHeader == CargoKind.Teu ? byHeader : CargoKind.Size
        : header.ColumnsOf(TableField.Reefer).Contains(column) ? CanHold(byHeader, TableField.Reefer) ? byHeader : CargoKind.Reefer
        : header.ColumnsOf(TableField.Hazard).Contains(column) ? CanHold(byHeader, TableField.Hazard) ? byHeader : CargoKind.Hazard
        : header.IsUsed(column) ? CargoKind.None
        : byHeader;

    private List<int> SourcesOf(TableField field) => header.IsChosen(field)
        ? [.. header.ColumnsOf(field)]
        : [.. Enumerable.Range(0, kinds.Length).Where(at => CanHold(kinds[at], field)).OrderBy(at => kinds[at] == CargoKind.Teu)];

    private static bool CanHold(CargoKind kind, TableField field) => field switch
    {
        TableField.Size => kind is CargoKind.Size or CargoKind.Teu or CargoKind.Type,
        TableField.Reefer => kind is CargoKind.Size or CargoKind.Type or CargoKind.Reefer or CargoKind.Temperature,
        _ => kind is CargoKind.Type or CargoKind.Hazard,
    };
}
