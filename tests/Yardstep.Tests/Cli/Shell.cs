using System.Diagnostics;
using Yardstep.Cli;

namespace Yardstep.Tests.Cli;

/// <summary>Runs a bash script in which <c>yardstep</c> is the command, as a process of its own.</summary>
internal static class Shell
{
    // It only turns a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    /// <param name="script">The script. It fails if any part of a pipeline does.</param>
    /// <param name="folder">Where it runs.</param>
    public static async Task<CliRun> Run(string script, string folder = "")
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string command = $$"""yardstep() { '{{dotnet}}' '{{typeof(CommandLine).Assembly.Location}}' "$@"; }""";
        using var patience = new CancellationTokenSource(Patience);
        using var bash = Process.Start(new ProcessStartInfo("bash", ["-o", "pipefail", "-c", $"{command}\n{script}"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        try
        {
            string[] printed = await Task.WhenAll(
                bash.StandardOutput.ReadToEndAsync(patience.Token), bash.StandardError.ReadToEndAsync(patience.Token));
            await bash.WaitForExitAsync(patience.Token);
            return new(bash.ExitCode, printed[0], printed[1]);
        }
        finally
        {
            bash.Kill(entireProcessTree: true);
        }
    }
}
