namespace Yardstep.Research;

/// <summary>Tables for people, and their places in the manual.</summary>
internal static class Markdown
{
    public static string Table(string[] header, IEnumerable<string[]> rows) =>
        string.Concat(rows.Prepend([.. header.Select(_ => "---")])
            .Prepend(header).Select(cells => $"| {string.Join(" | ", cells)} |\n"));

    /// <summary>Prints the sections, and if a page is given puts each between its markers there.</summary>
    public static void Publish(IEnumerable<(string Name, string Text)> sections, string? pagePath)
    {
        foreach (var (name, text) in sections)
        {
            Console.WriteLine($"{name}\n\n{text}");
            if (pagePath is not null)
                File.WriteAllText(pagePath, Replace(File.ReadAllText(pagePath), name, text));
        }
    }

    public static string Replace(string page, string name, string text)
    {
        string begin = $"<!-- begin {name} -->", end = $"<!-- end {name} -->";
        return page.Split(begin) is [var before, var rest] && rest.Split(end) is [_, var after]
            ? $"{before}{begin}\n{text}{end}{after}"
            : throw new InvalidDataException($"The page needs one '{begin}', and after it one '{end}'.");
    }
}
