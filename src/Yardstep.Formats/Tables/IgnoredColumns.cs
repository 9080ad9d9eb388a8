using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;

namespace Yardstep.Formats.Tables;

/// <summary>Watches the columns that hold no known field, so that one that matters does not go unnoticed.</summary>
internal sealed class IgnoredColumns(TableHeader header)
{
    private const string UseIt = "--column FIELD=HEADER uses a column.";

    private readonly bool[] used = [.. Enumerable.Range(0, header.Row.Cells.Count).Select(header.IsUsed)];
    private readonly SortedDictionary<int, string> firstValues = [];

    public void Watch(SheetRow row)
    {
        for (int column = 0; column < row.Cells.Count; column++)
        {
            if (!IsUsed(column) && !firstValues.ContainsKey(column) && !CellText.IsPlaceholder(row[column]))
                firstValues.Add(column, row[column]);
        }
    }

    /// <summary>Says which columns count, and refuses a table whose departures may be in a column that does not.</summary>
    public void Report(bool hasDepartures, bool hasArrivals, Findings findings)
    {
        var named = Enumerable.Range(0, used.Length).Where(column => !used[column] && header.Row[column].Length > 0);
        List<string> ignored = [.. named.Union(firstValues.Keys).Order().Select(header.Describe)];
        string ignoredText = ignored.Count == 0 ? "none" : Findings.List(ignored, 60);
        findings.Note($"Columns used: {header.DescribeUsed()}. Ignored: {ignoredText}.");

        var place = new Place(header.Row.Line);
        var withTimes = firstValues.Where(pair => LooksLikeTime(pair.Value)).Select(pair => header.Describe(pair.Key)).ToList();
        string advice = $"{TableHeader.Advice(TableField.Departure)} If nothing leaves, say so with --column departure=";
        if (!hasDepartures && !header.IsRuledOut(TableField.Departure))
        {
            if (!header.Has(TableField.Departure) && (ignored.Count > 0 || !hasArrivals))
                findings.Error($"There is no departure column. Ignored: {ignoredText}. {advice}", place);
            else if (withTimes.Count > 0)
                findings.Error($"The departure column is empty, but {Findings.List(withTimes)} holds times. {advice}", place);
            else
                findings.Warn("No container has a departure, so nothing is retrieved.");
        }
        else if (withTimes.Count > 0)
        {
            findings.Warn($"Ignored, though it holds dates or times: {Findings.List(withTimes)}. {UseIt}", place);
        }

        foreach (int column in firstValues.Keys.Where(NamesAWait))
            findings.Warn($"Ignored, though it names a wait: {header.Describe(column)}. {UseIt}", place);
    }

    private bool IsUsed(int column) => column < used.Length && used[column];

    private static bool LooksLikeTime(string cell) =>
        WrittenTime.TryParse(cell, out _) || !cell.All(char.IsAsciiDigit) && WrittenDate.Parse(cell) is not null;

    private bool NamesAWait(int column) => header.Row[column].Contains("wait", StringComparison.OrdinalIgnoreCase);
}
