namespace Yardstep.Bench;

/// <summary>A solver gave no result where one is needed, or one that cannot be trusted.</summary>
internal sealed class FailedRunException(string message) : Exception(message);
