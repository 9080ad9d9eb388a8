namespace Yardstep.Bench.Reporting;

/// <summary>A table whose first column is a name and whose others are figures, aligned to read well unrendered.</summary>
internal sealed class MarkdownTable(params string[] header)
{
    private readonly List<string[]> rows = [];

    public void Add(params string[] cells) => rows.Add(cells);

    public void Print(string caption)
    {
        int[] widths = [.. header.Select(
            (title, column) => rows.Select(row => row[column]).Append(title).Append("---:").Max(cell => cell.Length))];
        string[] rule =
            [.. widths.Select((width, column) => column == 0 ? new string('-', width) : new string('-', width - 1) + ":")];
        Console.WriteLine($"{caption}\n");
        foreach (string[] row in rows.Prepend(rule).Prepend(header))
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}
