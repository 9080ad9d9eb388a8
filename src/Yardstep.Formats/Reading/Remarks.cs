namespace Yardstep.Formats.Reading;

/// <summary>The notes and warnings that reading a bay gave. A report repeats them, as its reader has seen none.</summary>
internal sealed record Remarks(IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    public static Remarks None { get; } = new([], []);

    /// <summary>Runs a reader, and gives these remarks with its own added. The caller's callbacks still hear of each.</summary>
    public (T Result, Remarks Remarks) Collect<T>(string file, ReadOptions options, Func<ReadOptions, T> read)
    {
        List<string> notes = [.. Notes], warnings = [.. Warnings];
        var result = read(options with { OnNote = notes.Add + options.OnNote, OnWarning = KeepWarning + options.OnWarning });
        return (result, new(notes, warnings));

        // A report is passed on to people who have no use for its author's folders.
        void KeepWarning(string text) =>
            warnings.Add(text.StartsWith(file, StringComparison.Ordinal) ? text[file.Length..].TrimStart(',', ':', ' ') : text);
    }
}
