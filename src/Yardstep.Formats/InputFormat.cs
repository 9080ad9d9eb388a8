namespace Yardstep.Formats;

/// <summary>The kinds of file that hold bays.</summary>
public enum InputFormat
{
    /// <summary>An instance in JSON.</summary>
    Json,

    /// <summary>A table as text, with commas, semicolons, tabs or bars between its cells.</summary>
    Csv,

    /// <summary>A table as text, with tabs between its cells.</summary>
    Tsv,

    /// <summary>A table in an Excel workbook.</summary>
    Xlsx,

    /// <summary>A benchmark file that starts with <c>stacks containers</c>.</summary>
    CasertaVoss,

    /// <summary>A benchmark file that starts with <c>stacks tiers containers</c>.</summary>
    JinTanaka,

    /// <summary>A benchmark file that starts with <c>name bays stacks tiers containers priorities</c>.</summary>
    LeeLee,

    /// <summary>
    /// A benchmark file with <c>Tiers:</c>, <c>Stacks:</c>, <c>Containers:</c> and <c>Stack i:</c> lines, or with Bortfeldt and
    /// Forster's <c>Height:</c> and <c>Width:</c> for the first two.
    /// </summary>
    Firmino,
}
