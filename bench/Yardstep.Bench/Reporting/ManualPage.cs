namespace Yardstep.Bench.Reporting;

/// <summary>The parts of a page of the manual that a command writes, each between two markers.</summary>
internal static class ManualPage
{
    /// <summary>Prints the sections, and if a page is given puts each in its place there.</summary>
    public static void Publish(IReadOnlyList<(string Name, string Text)> sections, string? path)
    {
        foreach (var (name, text) in sections)
            Console.WriteLine($"{name}\n\n{text}");
        if (path is not null)
            File.WriteAllText(path, sections.Aggregate(File.ReadAllText(path), (page, part) => Replace(page, part.Name, part.Text)));
    }

    public static string Replace(string page, string name, string text)
    {
        string begin = $"<!-- begin {name} -->", end = $"<!-- end {name} -->";
        return page.Split(begin) is [var before, var rest] && rest.Split(end) is [_, var after]
            ? $"{before}{begin}\n{text}{end}{after}"
            : throw new UsageException($"The page needs one '{begin}', and after it one '{end}'.");
    }
}
