namespace Yardstep;

/// <summary>An instance cannot be read, or it breaks a rule or a limit. The message has one line for each problem.</summary>
public sealed class InvalidInstanceException : Exception
{
    internal InvalidInstanceException(IReadOnlyList<InstanceProblem> problems)
        : base(string.Join('\n', problems)) => Problems = [.. problems];

    /// <summary>Everything that is wrong.</summary>
    public IReadOnlyList<InstanceProblem> Problems { get; }
}
