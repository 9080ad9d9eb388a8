using System.Text.Json.Nodes;

namespace Yardstep.Cli.Frame;

/// <summary>A program that runs a command in its own process. It takes as values what a terminal would show on standard error.</summary>
internal interface IHost
{
    /// <summary>Null if the host does not listen.</summary>
    Action<SolveProgress>? OnProgress { get; }

    bool WantsReport { get; }

    /// <summary>The document that the host has given under a name, or null if that is the name of a file.</summary>
    Stream? Open(string name);

    void Note(string message);

    void Warn(string message);

    void Fail(string message);

    /// <summary>Says how many bays or shifts are done, one call at a time.</summary>
    void Count(int done, int total);

    /// <summary>Takes what goes into the report's page.</summary>
    void Keep(JsonObject report);
}
