using static Yardstep.SafeText;

namespace Yardstep.Formats.Reading;

/// <summary>
/// Reads and writes a choice of stacks by their labels: B, A-C, 1 to 3 or 1;2;5. In a block those are rows of every bay, unless
/// bays stand before them, as in 21/B, 21-25/A-C or 21/*.
/// </summary>
internal sealed class StackList
{
    private const string Forms = "A-B, 1 to 3 or 1;2;5";

    private const int LongestText = 1000;
    private const int MostRunsInWords = 6;
    private const string EveryRow = "*";

    private readonly Bay bay;
    private readonly BlockLayout layout;
    private readonly List<string> rowLabels;
    private readonly LabelList stacks, bays, rows;
    private readonly Dictionary<string, List<int>> parsed = [];

    public StackList(Bay bay)
    {
        (this.bay, layout) = (bay, bay.Instance.Layout);
        var (index, widest) = layout.Bays.Index().MaxBy(each => each.Item.Stacks);
        rowLabels = [.. Enumerable.Range(layout.StackAt(index + 1, 1), widest.Stacks).Select(bay.RowLabelOf)];
        (stacks, bays, rows) = (new(bay.StackLabels, NoSuchStack), new(bay.BayLabels, NoSuchBay), new(rowLabels, NoSuchStack));
    }

    /// <summary>The stack with a label, from 1, or null.</summary>
    public int? Find(string label) => stacks.Find(label);

    /// <summary>The bay with a label, from 1, or null.</summary>
    public int? FindBay(string label) => bays.Find(label);

    /// <summary>The stack in a bay, which counts from 1, that has a row's label, or null.</summary>
    public int? Find(int inBay, string row) => rows.Find(row) is { } number && number <= layout.Bays[inBay - 1].Stacks
        ? layout.StackAt(inBay, number)
        : null;

    /// <summary>Whether a text is the label of a stack or a row, whatever else it may mean.</summary>
    public bool IsLabel(string text) => (stacks.Find(text) ?? rows.Find(text)) is not null;

    /// <summary>The stacks, from 1 and in order. A range takes in all that lie between its ends.</summary>
    /// <exception cref="FormatException">It names no stack, or one that the bay lacks.</exception>
    public IReadOnlyList<int> Parse(string text)
    {
        // In a block, thousands of cells may name the same few rows of a hundred bays.
        if (parsed.TryGetValue(text, out var known))
            return known;
        string[] parts = IsLabel(text) ? [text]
            : text.Split([';', ',', '+', '&', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return IsLabel(text) || parts.Length > 0 && text.Length <= LongestText
            ? parsed[text] = [.. parts.SelectMany(ParsePart).Distinct().Order()]
            : throw new FormatException($"{Quote(text)} is not a list of stacks. Write it like {Forms}.");
    }

    /// <summary>Some stacks as <see cref="Parse"/> reads them, with each run of three or more as a range.</summary>
    public IEnumerable<string> Runs(IEnumerable<int> chosen) => !bay.NamesBays ? stacks.Runs(chosen) :
        from same in Grouped(chosen)
        from inBays in same.Bays.Count == layout.Bays.Count ? [""] : bays.Runs(same.Bays).Select(run => run + BlockLabels.Separator)
        from inRows in rows.Runs(same.Rows)
        select inBays + inRows;

    /// <summary>Some stacks in a sentence: "stacks A-C", and in a block "rows A,B", "bay 21" or "stacks 21/A,23/C".</summary>
    public string InWords(IReadOnlyList<int> chosen)
    {
        if (!bay.NamesBays)
            return Counted("stack", chosen.Count, Runs(chosen));
        if (chosen is [var only])
            return bay.StackText(only);
        if (Grouped(chosen) is not [var same])
            return Counted("stack", chosen.Count, Runs(chosen));
        string ofBays = Counted("bay", same.Bays.Count, bays.Runs(same.Bays));
        string ofRows = Counted("row", same.Rows.Count, rows.Runs(same.Rows));
        return same.Rows.Count == rowLabels.Count ? ofBays : same.Bays.Count == layout.Bays.Count ? ofRows : $"{ofBays} {ofRows}";
    }

    public string NoSuchStack(string label) => bay.NamesBays
        ? $"The bays have no row {Quote(label)}, only {Findings.List(rowLabels.ConvertAll(Escape))}; --stacks adds empty ones."
        : $"The bay has no stack {Quote(label)}, only {Findings.List([.. bay.StackLabels.Select(Escape)])}; --stacks adds empty ones.";

    public string NoSuchBay(string label) =>
        $"The block has no bay {Quote(label)}, only {Findings.List([.. bay.BayLabels.Select(Escape)])}.";

    private string Counted(string noun, int count, IEnumerable<string> runs) =>
        $"{noun}{(count == 1 ? "" : "s")} " + (bay.NamesBays && runs.Count() > MostRunsInWords
            ? $"{string.Join(',', runs.Take(MostRunsInWords))},… ({count} in all)"
            : string.Join(',', runs));

    /// <summary>The bays that have the same choice of rows, with those rows.</summary>
    private List<(List<int> Bays, List<int> Rows)> Grouped(IEnumerable<int> chosen) =>
    [
        .. chosen.Distinct().Order().Select(layout.PlaceOf).GroupBy(place => place.Bay, place => place.Row)
            .GroupBy(inBay => new NumberList(inBay), inBay => inBay.Key).Select(same => (same.ToList(), same.Key.ToList())),
    ];

    private IEnumerable<int> ParsePart(string part)
    {
        if (!bay.NamesBays || stacks.Find(part) is not null)
            return stacks.ParsePart(part);

        int split = rows.Find(part) is null ? part.LastIndexOf(BlockLabels.Separator) : -1;
        string ofRows = part[(split + 1)..].Trim();
        var inBays = split < 0 ? Enumerable.Range(1, layout.Bays.Count) : bays.ParsePart(part[..split].Trim());
        List<int> inRows = [.. split >= 0 && ofRows == EveryRow ? Enumerable.Range(1, rowLabels.Count) : rows.ParsePart(ofRows)];
        return inBays.SelectMany(inBay =>
            inRows.Where(row => row <= layout.Bays[inBay - 1].Stacks).Select(row => layout.StackAt(inBay, row)));
    }
}
