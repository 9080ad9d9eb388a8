namespace Yardstep.Cli.Frame;

/// <summary>The user's arguments or files are wrong. The message, one line for each problem, is all that they see.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Puts the file's name before each line of the problems.</summary>
    public static UsageException In(string file, string problems) =>
        new(string.Join('\n', problems.Split('\n').Select(problem => $"{SafeText.Escape(file)}: {problem}")));
}
