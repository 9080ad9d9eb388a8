namespace Yardstep.Formats.Reading;

/// <summary>Where in a file something is. The default is the file as a whole.</summary>
internal readonly record struct Place(int Line, string? Column = null)
{
    public override string ToString() =>
        (Line > 0 ? $", line {Line}" : "") + (Column is null ? "" : $", column {SafeText.Quote(Column)}");
}
