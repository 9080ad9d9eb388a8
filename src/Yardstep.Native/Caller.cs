using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Yardstep.Cli.Frame;
using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>Stands for the program that has called <c>yardstep_run</c>, and holds what the command has to tell it.</summary>
/// <param name="request">What it has asked.</param>
/// <param name="tell">Its callback, which takes JSON.</param>
internal sealed class Caller(Request request, Action<string>? tell) : IHost
{
    public ConcurrentQueue<string> Notes { get; } = [];

    public ConcurrentQueue<string> Warnings { get; } = [];

    public string? Failure { get; private set; }

    public JsonObject? Report { get; private set; }

    public Action<SolveProgress>? OnProgress =>
        tell is null ? null : progress => tell(JsonText.Line(writer => ResultJson.WriteMembers(writer, progress)));

    public bool WantsReport => request.WantsReport;

    public Stream? Open(string name) => request.Documents.TryGetValue(name, out byte[]? bytes) ? new MemoryStream(bytes) : null;

    public void Note(string message) => Notes.Enqueue(message);

    public void Warn(string message) => Warnings.Enqueue(message);

    public void Fail(string message) => Failure ??= message;

    public void Count(int done, int total) => tell?.Invoke(JsonText.Line(writer =>
    {
        writer.WriteNumber("done", done);
        writer.WriteNumber("total", total);
    }));

    public void Keep(JsonObject report) => Report = report;
}
