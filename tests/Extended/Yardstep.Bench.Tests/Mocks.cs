using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json;

namespace Yardstep.Bench.Tests;

/// <summary>Runs the benchmark program itself, with shell scripts in place of the solvers.</summary>
[UnsupportedOSPlatform("windows")]
internal static class Mocks
{
    public static ChildProcess RunBench(params string[] arguments) =>
        ChildProcess.Run(new ProcessStartInfo("dotnet", [typeof(Run).Assembly.Location, .. arguments]), usage => usage.WallSeconds > 120);

    public static string Unpadded(this ChildProcess run) => string.Join(' ', run.Output.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static string Result(string status, int? objective, int? lowerBound, double seconds = 1) =>
        JsonSerializer.Serialize(new { status, objective, lowerBound, statistics = new { seconds, nodes = 1 } });

    /// <summary>A program that adds its name and arguments to the file "calls", and then runs the commands.</summary>
    public static string Script(this TemporaryFolder folder, string name, string commands)
    {
        File.WriteAllText(folder[name], $"#!/bin/sh\necho {name} \"$@\" >> '{folder["calls"]}'\n{commands}\n");
        File.SetUnixFileMode(folder[name], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return folder[name];
    }

    /// <summary>A program that prints one result for each call, in this order.</summary>
    public static string Answering(this TemporaryFolder folder, params string[] results)
    {
        folder.Write("results", results);
        return folder.Script("ours", $"sed -n \"$(grep -c '^ours ' '{folder["calls"]}')p\" '{folder["results"]}'");
    }

    public static string Write(this TemporaryFolder folder, string name, params string[] lines)
    {
        File.WriteAllLines(folder[name], lines);
        return folder[name];
    }
}
