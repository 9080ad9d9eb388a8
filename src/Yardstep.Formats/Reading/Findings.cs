using System.Text;

namespace Yardstep.Formats.Reading;

/// <summary>What a reader has to say about one file. Errors are held, so that they can be reported together.</summary>
internal sealed class Findings(string file, ReadOptions options)
{
    private const int MostErrors = 1000;

    private readonly List<(int Line, string Text)> errors = [];
    private readonly HashSet<string> notes = [];
    private readonly HashSet<Place> explained = [];
    private int unlisted;
    private bool encodingInDoubt;

    public bool HasErrors => errors.Count > 0;

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 12) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    public void Note(string text)
    {
        if (notes.Add(text))
            options.OnNote?.Invoke(text);
    }

    public void Warn(string text, Place place = default) => options.OnWarning?.Invoke($"{file}{place}: {text}");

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
        if (explained.Contains(place))
            return;
        if (errors.Count < MostErrors)
            errors.Add((place.Line, $"{file}{place}: {text}"));
        else
            unlisted++;
    }

    /// <summary>Adds an error that explains whatever else is found wrong with the same cell.</summary>
    public void LastError(string text, Place cell)
    {
        Error(text, cell);
        explained.Add(cell);
    }

    /// <summary>Adds an error after which reading cannot go on, and gives the exception to throw.</summary>
    public InputException Fatal(string text, Place place = default)
    {
        Error(text, place);
        return ToException();
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw ToException();
    }

    public InputException ToException()
    {
        var lines = errors.OrderBy(error => error.Line).Select(error => error.Text);
        return new([.. unlisted == 0 ? lines : lines.Append($"{file}: and {unlisted} more errors.")]);
    }
}
