using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Views;

/// <summary>Rows in aligned columns. Cells are made safe for a terminal, and a column with no content is left out.</summary>
/// <param name="headers">A header that starts with '>' aligns its column to the right. If all are empty, none is shown.</param>
internal sealed class TextTable(params string[] headers)
{
    private const string Gutter = "  ";

    private readonly List<(string[] Cells, Func<string, string>? Paint)> rows = [];
    private readonly string[] titles = Array.ConvertAll(headers, header => header.TrimStart('>'));
    private readonly int[] widths = new int[headers.Length];

    /// <summary>The columns of the terminal that the widest row may take.</summary>
    public int Width => widths.Where(width => width > 0).Sum(width => width + Gutter.Length) - Gutter.Length;

    public void Add(params string?[] cells) => AddPainted(null, cells);

    public void AddPainted(Func<string, string>? paint, params string?[] cells)
    {
        string[] safe = Array.ConvertAll(cells, cell => SafeText.Escape(cell ?? ""));
        rows.Add((safe, paint));
        for (int column = 0; column < safe.Length; column++)
        {
            if (safe[column].Length > 0)
                widths[column] = Math.Max(widths[column], Math.Max(Words.WidthOf(safe[column]), Words.WidthOf(titles[column])));
        }
    }

    public void Write(Terminal terminal)
    {
        if (Line(titles) is { Length: > 0 } heading)
            terminal.Output.WriteLine(terminal.Ink.Bold(heading));
        foreach (var (cells, paint) in rows)
            terminal.Output.WriteLine(paint is null ? Line(cells) : paint(Line(cells)));
    }

    private string Line(string[] cells)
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
