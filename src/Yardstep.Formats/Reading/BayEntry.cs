using Yardstep.Formats.Blocks;

namespace Yardstep.Formats.Reading;

/// <summary>A bay that has been found in a file but not yet built, so that one bad bay does not spoil the others.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Label">What the file calls the bay, if anything.</param>
/// <param name="Build">Builds the bay, or throws <see cref="InputException"/>. Entries can be built at the same time.</param>
internal sealed record BayEntry(string File, string? Label, Func<string, ReadOptions, Bay> Build)
{
    /// <summary>The file's name, plus # and the label where the file has several bays.</summary>
    public string Name { get; init; } = File;

    /// <summary>Other names that pick the bay: with its block if the label has none, and else without; and its sheet's.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>Whether its reader has seen to <see cref="ReadOptions.Bay"/>, as for a block. Any label is then part of its name.</summary>
    public bool IsChosen { get; init; }

    /// <summary>What was said of the file as a whole.</summary>
    public Remarks Remarks { get; init; } = Remarks.None;

    public Bay Load(ReadOptions options)
    {
        var (bay, remarks) = Remarks.Collect(File, options, listening =>
        {
            var findings = new Findings(File, listening);
            var built = AppointmentOptions.WithNotice(Build(Name, listening), options, findings);
            return CraneAtOption.Apply(HeightsOption.Apply(built, options.Heights, findings), options.CraneAt, findings);
        });
        return bay.With(remarks);
    }
}
