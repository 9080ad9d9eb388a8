namespace Yardstep.Cli.Frame;

/// <summary>What an output file holds.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Extensions">The endings of a name that promise it, the usual one first.</param>
internal sealed record FileKind(string Name, params string[] Extensions)
{
    public static readonly FileKind Json = new("JSON", ".json");
    public static readonly FileKind JsonLines = new("a line of JSON for each bay", ".jsonl", ".ndjson");
    public static readonly FileKind Csv = new("a table in CSV", ".csv");
    public static readonly FileKind Tsv = new("a table in TSV", ".tsv");
    public static readonly FileKind Workbook = new("a workbook", ".xlsx");
    public static readonly FileKind Page = new("a web page", ".html", ".htm");
    public static readonly FileKind Mps = new("an integer program in MPS", ".mps");
    public static readonly FileKind Lp = new("an integer program in LP", ".lp");

    // Any other ending, such as .txt or that of a temporary file, promises nothing.
    private static readonly FileKind[] Known =
    [
        Json, JsonLines, Csv, Tsv, Workbook, Page, Mps, Lp,
        new("never written", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers", ".pdf", ".doc", ".docx", ".odt", ".rtf", ".pptx", ".xml",
            ".yaml", ".yml", ".toml", ".md", ".png", ".jpg", ".jpeg", ".gif", ".svg", ".zip", ".gz", ".bz2", ".xz", ".zst", ".parquet",
            ".db", ".sqlite"),
    ];

    /// <summary>What a file's name promises, if anything.</summary>
    public static FileKind? Of(string? path) =>
        Array.Find(Known, kind => kind.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));
}
