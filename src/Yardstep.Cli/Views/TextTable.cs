using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Views;

/// <summary>
/// Rows in aligned columns. Cells are made safe for a terminal, and a column with no content is left out. A table that is too wide
/// wraps its headers, then closes up its columns, then wraps its cells, and as a last resort is cut into bands. No word is broken.
/// </summary>
/// <param name="headers">A header that starts with '>' aligns its column to the right. If all are empty, none is shown.</param>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<Column> columns = [.. headers.Select(header => new Column(header))];
    private readonly List<Func<string, string>?> paints = [];
    private string gutter = "  ";

    /// <summary>The columns of the terminal that the widest row takes.</summary>
    public int Width => WidthOf(Shown);

    private List<Column> Shown => columns.FindAll(column => column.Width > 0);

    public void Add(params string?[] cells) => AddPainted(null, cells);

    public void AddPainted(Func<string, string>? paint, params string?[] cells)
    {
        paints.Add(paint);
        for (int i = 0; i < columns.Count; i++)
            columns[i].Add(SafeText.Escape(cells.ElementAtOrDefault(i) ?? ""));
    }

    public void Write(Terminal terminal)
    {
        if (Width <= terminal.Width)
            WriteBand(terminal, Shown);
        else
            WriteFitted(terminal, Shown);
    }

    private int WidthOf(List<Column> band) => band.Sum(column => column.Width + gutter.Length) - gutter.Length;

    private void WriteFitted(Terminal terminal, List<Column> shown)
    {
        Narrow(shown, column => column.WithHeaderWrapped, terminal.Width);
        if (Width > terminal.Width)
            gutter = " ";
        if (Width - shown.Sum(column => column.Width - column.LongestWord) <= terminal.Width)
            Narrow(shown, column => column.LongestWord, terminal.Width);

        // Each further band repeats the first column, so that its rows can be told apart.
        for (int next = 1; ; terminal.Output.WriteLine())
        {
            List<Column> band = [shown[0], .. shown.Skip(next).Take(1)];
            while (++next < shown.Count && WidthOf([.. band, shown[next]]) <= terminal.Width)
                band.Add(shown[next]);
            Narrow(band, column => column.LongestWord, terminal.Width);
            WriteBand(terminal, band);
            if (next >= shown.Count)
                return;
        }
    }

    /// <summary>Takes from the columns that have most to spare, until the band fits or none has any.</summary>
    private void Narrow(List<Column> band, Func<Column, int> least, int room)
    {
        while (WidthOf(band) > room && band.MaxBy(column => column.Width - least(column)) is { } loosest && loosest.Width > least(loosest))
            loosest.Width--;
    }

    private void WriteBand(Terminal terminal, List<Column> band)
    {
        if (band.Exists(column => column.Title.Length > 0))
            WriteRow(column => column.Title, terminal.Ink.Bold, isHeader: true);
        for (int row = 0; row < paints.Count; row++)
            WriteRow(column => column.Cells[row], paints[row], isHeader: false);

        void WriteRow(Func<Column, string> cellOf, Func<string, string>? paint, bool isHeader)
        {
            var wrapped = band.ConvertAll(column => TextWidth.Wrap(cellOf(column), column.Width));
            int height = 1;
            foreach (var lines in wrapped)
                height = Math.Max(height, lines.Count);
            for (int line = 0; line < height; line++)
            {
                // Headers stand on the rows below them.
                var parts = band.Zip(wrapped, (column, lines) =>
                    column.Pad(lines.ElementAtOrDefault(isHeader ? line - height + lines.Count : line) ?? ""));
                string text = string.Join(gutter, parts).TrimEnd();
                terminal.Output.WriteLine(paint is null ? text : paint(text));
            }
        }
    }

    private sealed class Column(string header)
    {
        public string Title { get; } = header.TrimStart('>');

        public List<string> Cells { get; } = [];

        /// <summary>0 while it has no content.</summary>
        public int Width { get; set; }

        public int WithHeaderWrapped => Cells.Concat(Title.Split(' ')).Max(TextWidth.Of);

        public int LongestWord => Cells.Append(Title).SelectMany(text => text.Split(' ')).Max(TextWidth.Of);

        public void Add(string cell)
        {
            Cells.Add(cell);
            if (cell.Length > 0)
                Width = Math.Max(Width, Math.Max(TextWidth.Of(cell), TextWidth.Of(Title)));
        }

        public string Pad(string text) => header.StartsWith('>') ? TextWidth.PadLeft(text, Width) : TextWidth.PadRight(text, Width);
    }
}
