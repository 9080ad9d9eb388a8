namespace Yardstep.Bench;

/// <summary>An option or input file with which nothing can be measured.</summary>
internal sealed class UsageException(string message) : Exception(message);
