using Yardstep.Formats.Benchmarks;
using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Formats.Workbooks;

namespace Yardstep.Formats;

/// <summary>Reads bays from JSON, tables and benchmark files, and tells the format from the content.</summary>
public static class BayReader
{
    private static readonly ReadOptions Defaults = new();

    /// <summary>Reads the one bay of a file, or the one that <see cref="ReadOptions.Bay"/> names. With a crane, the one block.</summary>
    /// <exception cref="InputException">The file cannot be read, is not valid, or has several bays.</exception>
    public static Bay Read(string path, ReadOptions? options = null) => ReadOne(path, InputBytes.Read(path), options ?? Defaults);

    /// <summary>Reads the one bay of a stream. Messages call the stream by the given name.</summary>
    /// <exception cref="InputException">The content is not valid, or has several bays.</exception>
    public static Bay Read(Stream stream, string name, ReadOptions? options = null) =>
        ReadOne(name, InputBytes.Read(stream, name), options ?? Defaults);

    /// <summary>Reads every bay of a file, or with a crane every block.</summary>
    /// <exception cref="InputException">The file cannot be read, or any of its bays is not valid.</exception>
    public static IReadOnlyList<Bay> ReadAll(string path, ReadOptions? options = null) =>
        ReadEach(path, InputBytes.Read(path), options ?? Defaults);

    /// <summary>Reads every bay of a stream. Messages call the stream by the given name.</summary>
    /// <exception cref="InputException">Any of the bays is not valid.</exception>
    public static IReadOnlyList<Bay> ReadAll(Stream stream, string name, ReadOptions? options = null) =>
        ReadEach(name, InputBytes.Read(stream, name), options ?? Defaults);

    /// <summary>Finds the bays in a file's bytes, at least one, without building them yet.</summary>
    internal static List<BayEntry> Open(string file, ArraySegment<byte> bytes, ReadOptions options)
    {
        var (found, remarks) = Remarks.None.Collect(file, options, listening => FindEntries(file, bytes, listening.WithCraneLoaded()));
        var entries = found.ConvertAll(entry => entry with
        {
            File = file,
            Name = found.Count > 1 || entry is { IsChosen: true, Label: not null } ? $"{file}#{entry.Label}" : file,
            Remarks = remarks,
        });
        if (entries.Count == 0)
            throw new InputException(file, "The file holds no bay.");
        if (options.Bay is null || entries[0].IsChosen)
            return entries;

        string key = StackLabels.KeyOf(options.Bay.Trim());
        var chosen = entries.FindAll(entry => IsChosen(entry.Label));
        if (chosen.Count == 0)
            chosen = entries.FindAll(entry => entry.Aliases.Any(IsChosen));
        return chosen.Count > 0 ? chosen : throw new InputException(file,
            (entries[0].Label is null ? BayRange.NoNamedBay(options.Bay) : BayRange.NoSuchBay(options.Bay, Labels(entries)))
            + (BayRange.Readings(options.Bay).Any(range => range.Last > range.First) && entries.Count > 1
                ? " A range needs --crane."
                : ""));

        bool IsChosen(string? name) => name is not null && StackLabels.KeyOf(name) == key;
    }

    private static List<BayEntry> FindEntries(string file, ArraySegment<byte> bytes, ReadOptions options)
    {
        var findings = new Findings(file, options);
        OptionChecks.CheckStackLabels(options, findings);
        if (options.Format == InputFormat.Xlsx || options.Format is null && FormatDetector.IsWorkbook(bytes))
        {
            OptionChecks.WarnOfIdleOptions(InputFormat.Xlsx, options, findings);
            return WorkbookReader.Read(file, bytes, options, findings);
        }

        string text = TextDecoder.Decode(bytes, options.Encoding, findings);
        var format = options.Format ?? FormatDetector.OfText(text);
        if (options.Format is null && format == InputFormat.Csv && FormatDetector.ForeignFormatOf(text) is { } foreign)
            throw findings.Fatal(foreign);
        OptionChecks.WarnOfIdleOptions(format, options, findings);
        var crane = options.TimedCrane;
        return format switch
        {
            InputFormat.Json => [JsonBay.ToEntry(file, text, crane, findings)],
            InputFormat.CasertaVoss => [CasertaVossReader.Read(text, hasTiers: false, findings).ToEntry(file, crane)],
            InputFormat.JinTanaka => [CasertaVossReader.Read(text, hasTiers: true, findings).ToEntry(file, crane)],
            InputFormat.Firmino => [FirminoReader.Read(text, findings).ToEntry(file, crane)],
            InputFormat.LeeLee => LeeLeeReader.Read(file, text, options, findings),
            _ => CsvReader.Read(file, text, options, findings),
        };
    }

    private static Bay ReadOne(string file, ArraySegment<byte> bytes, ReadOptions options)
    {
        var entries = Open(file, bytes, options);
        if (entries is [var only])
            return only.Load(options);
        string what = options.Crane is not null ? options.Bay is null ? "blocks" : "blocks with such bays"
            : options.Bay is null ? "bays" : "bays of that name";
        throw new InputException(file, $"The file has {entries.Count} {what}: {Labels(entries)}. Choose one with --bay NAME, or use batch."
            + (options is { Crane: null, Bay: null } ? " With --crane, one crane serves the bays of a block." : ""));
    }

    private static List<Bay> ReadEach(string file, ArraySegment<byte> bytes, ReadOptions options)
    {
        List<Bay> bays = [];
        List<string> problems = [];
        foreach (var entry in Open(file, bytes, options))
        {
            try
            {
                bays.Add(entry.Load(options));
            }
            catch (InputException e)
            {
                problems.AddRange(e.Problems);
            }
        }

        return problems.Count == 0 ? bays : throw new InputException(problems);
    }

    private static string Labels(List<BayEntry> entries) =>
        Findings.List(entries.ConvertAll(entry => SafeText.Quote(entry.Label!)), 40);
}
