namespace Yardstep.Bench.Reporting;

/// <summary>A table whose first column is a name and whose others are figures.</summary>
internal sealed class MarkdownTable(params string[] header)
{
    private readonly List<string[]> rows = [];

    public MarkdownTable(string[] header, IEnumerable<string[]> rows)
        : this(header) => this.rows.AddRange(rows);

    public void Add(params string[] cells) => rows.Add(cells);

    /// <summary>Aligned, to read well unrendered.</summary>
    public void Print(string caption)
    {
        int[] widths = [.. header.Select(
            (title, column) => rows.Select(row => row[column]).Append(title).Append("---:").Max(cell => cell.Length))];
        var rule = widths.Select((width, column) => column == 0 ? new string('-', width) : new string('-', width - 1) + ":");
        string table = Text(rule, (cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
        Console.WriteLine($"{caption}\n\n{table}");
    }

    /// <summary>Without padding, so that a new figure changes only its own line of a page.</summary>
    public override string ToString() => Text(header.Select(_ => "---"), (cell, _) => cell);

    private string Text(IEnumerable<string> rule, Func<string, int, string> pad) =>
        string.Concat(rows.Prepend(rule).Prepend(header).Select(row => $"| {string.Join(" | ", row.Select(pad))} |\n"));
}
