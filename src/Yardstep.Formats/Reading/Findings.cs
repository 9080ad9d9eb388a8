using System.Text;

namespace Yardstep.Formats.Reading;

/// <summary>What a reader has to say about one file. Errors are held, so that they can be reported together.</summary>
internal sealed class Findings(string file, ReadOptions options)
{
    private const int MostErrors = 1000, MostOfAKind = 10;

    private bool encodingInDoubt;

    public bool HasErrors => Said.Errors.Count > 0;

    private Record Said { get; init; } = new();

    private string? Sheet { get; init; }

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 12) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    /// <summary>The same findings, for places that lie on a sheet.</summary>
    public Findings On(string? sheet) => sheet is null ? this : new(file, options) { Said = Said, Sheet = sheet };

    public void Note(string text)
    {
        if (Said.Notes.Add(text))
            options.OnNote?.Invoke(text);
    }

    public void Warn(string text, Place place = default) => options.OnWarning?.Invoke($"{file}{OnSheet(place)}: {text}");

    /// <summary>A warning that every row may earn. Thousands would bury all else, so only the first few are given.</summary>
    /// <param name="kind">What they are about, in the plural.</param>
    /// <param name="text">The warning.</param>
    /// <param name="place">Its row or cell.</param>
    public void WarnOfOne(string kind, string text, Place place)
    {
        int count = Said.Kinds[kind] = Said.Kinds.GetValueOrDefault(kind) + 1;
        if (count <= MostOfAKind)
            Warn(text, place);
        else if (count == MostOfAKind + 1)
            Warn($"There are more {kind}; only the first {MostOfAKind} are listed.");
    }

    public void GuessedEncoding()
    {
        encodingInDoubt = true;
        Note("The file is not UTF-8, so it is read as Windows-1252; --encoding names another.");
    }

    /// <summary>Warns, once, if a guessed encoding has a say in text that the result will show.</summary>
    public void CheckSpelling(string? text, Place place = default)
    {
        if (!encodingInDoubt || Ascii.IsValid(text))
            return;
        encodingInDoubt = false;
        Warn($"{SafeText.Quote(text!)} is read as Windows-1252. If that looks wrong, give --encoding or save as UTF-8.", place);
    }

    public void Error(string text, Place place = default)
    {
        if (Said.Explained.Contains(OnSheet(place)))
            return;
        if (Said.Errors.Count < MostErrors)
            Said.Errors.Add((place.Line, $"{file}{OnSheet(place)}: {text}"));
        else
            Said.Unlisted++;
    }

    /// <summary>Adds an error that explains whatever else is found wrong with the same cell.</summary>
    public void LastError(string text, Place cell)
    {
        Error(text, cell);
        Said.Explained.Add(OnSheet(cell));
    }

    /// <summary>Adds an error after which reading cannot go on, and gives the exception to throw.</summary>
    public InputException Fatal(string text, Place place = default)
    {
        Error(text, place);
        return ToException();
    }

    /// <summary>Adds an error for each of an instance's problems, and gives the exception to throw.</summary>
    public InputException Fatal(InvalidInstanceException invalid)
    {
        foreach (var problem in invalid.Problems)
            Error(problem.ToString());
        return ToException();
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw ToException();
    }

    public InputException ToException()
    {
        var lines = Said.Errors.OrderBy(error => error.Line).Select(error => error.Text);
        return new([.. Said.Unlisted == 0 ? lines : lines.Append($"{file}: and {Said.Unlisted} more errors.")]);
    }

    private Place OnSheet(Place place) => place with { Sheet = place.Sheet ?? Sheet };

    private sealed class Record
    {
        public List<(int Line, string Text)> Errors { get; } = [];

        public HashSet<string> Notes { get; } = [];

        public HashSet<Place> Explained { get; } = [];

        public Dictionary<string, int> Kinds { get; } = [];

        public int Unlisted { get; set; }
    }
}
