namespace Yardstep.Formats.Reading;

/// <summary>A bay that has been found in a file but not yet built, so that one bad bay does not spoil the others.</summary>
/// <param name="Name">The file's name, plus # and the label where the file has several bays.</param>
/// <param name="Label">What the file calls the bay, if anything.</param>
/// <param name="Build">Builds the bay, or throws <see cref="InputException"/>. Entries can be built at the same time.</param>
internal sealed record BayEntry(string Name, string? Label, Func<string, ReadOptions, Bay> Build)
{
    public Bay Load(ReadOptions options) => Build(Name, options);
}
