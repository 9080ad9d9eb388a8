namespace Yardstep.Formats.Reading;

/// <summary>Where in a file something is. The default is the file as a whole.</summary>
internal readonly record struct Place(int Line, string? Column = null)
{
    /// <summary>The sheet, where one block is read from several.</summary>
    public string? Sheet { get; init; }

    public static Place At(string text, int offset) => new(1 + LineEnds(text.AsSpan(0, offset)));

    public static int LineEnds(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    public override string ToString() =>
        (Sheet is null ? "" : $", sheet {SafeText.Quote(Sheet)}")
        + (Line > 0 ? $", line {Line}" : "") + (Column is null ? "" : $", column {SafeText.Quote(Column)}");
}
