namespace Yardstep.Formats;

/// <summary>A file cannot be read as a bay.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<string> problems) : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(string file, string problem) : this([$"{file}: {problem}"])
    {
    }

    /// <summary>Everything that is wrong, each with its place and its cause.</summary>
    public IReadOnlyList<string> Problems { get; }
}
