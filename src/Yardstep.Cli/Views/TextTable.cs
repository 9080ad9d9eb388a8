using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Views;

/// <summary>Rows in aligned columns. Cells are made safe for a terminal, and a column with no content is left out.</summary>
/// <param name="headers">A header that starts with '>' aligns its column to the right. If all are empty, none is shown.</param>
internal sealed class TextTable(params string[] headers)
{
    private const string Gutter = "  ";

    private readonly List<(string[] Cells, Func<string, string>? Paint)> rows = [];

    public void Add(params string?[] cells) => AddPainted(null, cells);

    public void AddPainted(Func<string, string>? paint, params string?[] cells) =>
        rows.Add((Array.ConvertAll(cells, cell => SafeText.Escape(cell ?? "")), paint));

    public void Write(Terminal terminal)
    {
        string[] titles = Array.ConvertAll(headers, header => header.TrimStart('>'));
        int[] widths = new int[headers.Length];
        foreach (var (cells, _) in rows)
        {
            for (int column = 0; column < cells.Length; column++)
                widths[column] = Math.Max(widths[column], Words.WidthOf(cells[column]));
        }

        widths = [.. widths.Zip(titles, (width, title) => width == 0 ? 0 : Math.Max(width, Words.WidthOf(title)))];
        if (Line(titles, widths) is { Length: > 0 } heading)
            terminal.Output.WriteLine(terminal.Ink.Bold(heading));
        foreach (var (cells, paint) in rows)
            terminal.Output.WriteLine(paint is null ? Line(cells, widths) : paint(Line(cells, widths)));
    }

    private string Line(string[] cells, int[] widths)
    {
        List<string> padded = [];
        for (int column = 0; column < cells.Length; column++)
        {
            var (cell, width) = (cells[column], widths[column]);
            if (width > 0)
                padded.Add(headers[column].StartsWith('>') ? Words.PadLeft(cell, width) : Words.PadRight(cell, width));
        }

        return string.Join(Gutter, padded).TrimEnd();
    }
}
