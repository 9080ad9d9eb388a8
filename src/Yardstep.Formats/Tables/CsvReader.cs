using nietras.SeparatedValues;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>Reads a table from text. Its separator is the one under which a row turns out to be a header.</summary>
internal static class CsvReader
{
    private const int CharactersBeforeHeader = 1 << 18;

    // Sep takes any quote as the start of a quoted cell, so the inch mark in 9'6" would swallow the rows after it.
    // Such quotes are hidden behind a code point that no text has, and put back afterwards.
    private const char HiddenQuote = '\uFFFF';

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>The rows of a text under each separator in turn.</summary>
    public static IEnumerable<IEnumerable<SheetRow>> Readings(string text, Findings findings) => Separators.Select(separator =>
    {
        string plain = HideStrayQuotes(text, separator, out int unclosedAt);
        return Rows(plain, separator, findings).Select(row =>
            unclosedAt >= 0 && row.CellOverLines is not null ? throw UnclosedQuote(text, unclosedAt, findings) : row);
    });

    public static List<BayEntry> Read(string file, string text, ReadOptions options, Findings findings)
    {
        string head = text.Length > CharactersBeforeHeader ? text[..CharactersBeforeHeader] : text;
        char[] separators = options.Format == InputFormat.Tsv ? ['\t'] : Separators;

        // Under a separator that the text lacks, each row is one cell. That is no header, and can only explain why there is none.
        var (separator, header) = Likeliest(separators.Where(head.Contains));
        if (header is not { IsComplete: true })
            (separator, header) = Likeliest(separators);
        text = HideStrayQuotes(text, separator, out int unclosedAt);
        if (unclosedAt >= 0)
            throw UnclosedQuote(text, unclosedAt, findings);
        if (header is null)
            throw TableReader.NoHeader(findings);
        var table = TableReader.Scan(file, header, Rows(text, separator, findings).Select(Checked), options, findings)
            ?? throw TableReader.NoContainers(findings);
        return options.Crane is null ? TableReader.BaysOf(table, options) : TableBlocks.Of(file, [table], options, findings);

        (char, TableHeader?) Likeliest(IEnumerable<char> among) => among.DefaultIfEmpty(separators[0])
            .Select(each => (Separator: each, Header: HeaderWith(each)))
            .MaxBy(candidate => (candidate.Header?.IsComplete, candidate.Header?.Score));

        TableHeader? HeaderWith(char each)
        {
            using var rows = Rows(HideStrayQuotes(head, each, out _), each, findings).GetEnumerator();
            return TableHeader.Find(TableHeader.TopOf(rows), options);
        }

        SheetRow Checked(SheetRow row)
        {
            int width = header.Row.Cells.Count;
            if (row.Cells.Count > width && row.Line > header.Row.Line
                && row.Cells.Skip(width).FirstOrDefault(cell => cell.Length > 0) is { } extra)
            {
                findings.Error(
                    $"{SafeText.Quote(extra)} lies beyond the header's {width} columns. Quote a cell that holds the separator.",
                    new(row.Line));
            }

            if (row.CellOverLines is { } cell && row.Line > header.Row.Line && LooksLikeRows(cell, separator, width))
            {
                findings.Warn(
                    $"Quotes make one cell of {SafeText.Quote(cell)}. If they are ditto marks, remove them: the rows between "
                        + "them are not read.",
                    new(row.Line));
            }

            return row;
        }
    }

    private static InputException UnclosedQuote(string text, int at, Findings findings) =>
        findings.Fatal("A quote opens here and is not closed at the end of a cell.", Place.At(text, at));

    // A lone quote is a whole cell, so the end of that cell follows it at once.
    private static bool LooksLikeRows(string cell, char separator, int width) =>
        cell.AsSpan().Count(separator) >= Math.Max(2, width - 1)
        || cell.AsSpan().TrimStart(' ') is [var first, ..] && (first == separator || first is '\r' or '\n') && cell.Contains(separator);

    private static IEnumerable<SheetRow> Rows(string text, char separator, Findings findings)
    {
        using var reader = Sep.New(separator)
            .Reader(o => o with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer })
            .FromText(text);

        // Without a header, Sep's own number for the first row is one too high.
        int line = 1;
        while (Next(reader, ref line, findings) is { } row)
            yield return row;
    }

    private static SheetRow? Next(SepReader reader, ref int line, Findings findings)
    {
        try
        {
            if (!reader.MoveNext())
                return null;
        }
        catch (NotSupportedException)
        {
            throw findings.Fatal("A row is longer than the limit of 16 million characters.");
        }

        var row = reader.Current;
        if (row.ColCount > InputLimits.Columns)
            throw findings.Fatal($"The row has more cells than the limit of {InputLimits.Columns}.", new(line));
        int firstLine = line++;
        string[] cells = new string[row.ColCount];
        string? overLines = null;
        for (int column = 0; column < cells.Length; column++)
        {
            // Sep unescapes a cell in place, and cuts it short if it is asked for it again.
            string cell = row[column].ToString().Replace(HiddenQuote, '"');
            int lineEnds = Place.LineEnds(cell);
            line += lineEnds;
            if (lineEnds > 0 && !(overLines?.Length > cell.Length))
                overLines = cell;
            cells[column] = CellText.Clean(cell);
        }

        return new(firstLine, cells) { CellOverLines = overLines };
    }

    /// <summary>Hides each quote that neither opens a cell nor lies inside a quoted one.</summary>
    /// <param name="text">The table.</param>
    /// <param name="separator">What stands between its cells.</param>
    /// <param name="unclosedAt">The start of the first quoted cell that passes its line and never ends properly, or -1.</param>
    private static string HideStrayQuotes(string text, char separator, out int unclosedAt)
    {
        char[]? changed = null;
        unclosedAt = -1;
        for (int at = text.IndexOf('"'); at >= 0; at = text.IndexOf('"', at + 1))
        {
            if (IsCellEdge(text.AsSpan(0, at).TrimEnd(' ') is [.., var before] ? before : '\n'))
            {
                int end = ClosingQuote(text, at);
                if (end >= 0 && IsCellEdge(text.AsSpan(end + 1).TrimStart(" \u00a0") is [var after, ..] ? after : '\n'))
                {
                    at = end;
                    continue;
                }

                if (end < 0 || text.AsSpan(at, end - at).ContainsAny('\r', '\n'))
                {
                    unclosedAt = at;
                    return changed is null ? text : new(changed);
                }
            }

            (changed ??= text.ToCharArray())[at] = HiddenQuote;
        }

        return changed is null ? text : new(changed);

        bool IsCellEdge(char c) => c == separator || c is '\r' or '\n';
    }

    private static int ClosingQuote(string text, int opening)
    {
        int at = text.IndexOf('"', opening + 1);
        while (at >= 0 && at + 1 < text.Length && text[at + 1] == '"')
            at = text.IndexOf('"', at + 2);
        return at;
    }
}
