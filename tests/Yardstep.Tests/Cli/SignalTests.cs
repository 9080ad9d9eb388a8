using System.Diagnostics;
using System.Text.Json;
using Yardstep.Cli;

namespace Yardstep.Tests.Cli;

/// <summary>Runs the command as a process of its own, and sends it real signals.</summary>
public class SignalTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [UnixTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public async Task A_signal_stops_the_solve_and_the_best_plan_is_printed(string signal)
    {
        using var patience = new CancellationTokenSource(Patience);
        using var solve = Start("solve", Examples.Shift, "--json", "--threads", "1", "--time-limit", "none");
        try
        {
            var output = solve.StandardOutput.ReadToEndAsync(patience.Token);
            string log;
            do
                log = await solve.StandardError.ReadLineAsync(patience.Token);
            while (log?.Contains("no plan yet") == true);
            Assert.Matches(@"^ +\d+\.\d s +best plan \d+ +bound \d+ +gap \d+\.\d%$", log);

            Assert.True(Succeeds("sh", "-c", $"kill -s {signal} {solve.Id}"));
            await solve.WaitForExitAsync(patience.Token);

            var result = JsonElement.Parse(await output);
            Assert.Equal(0, solve.ExitCode);
            Assert.Equal("feasible", result.GetProperty("status").GetString());
            Assert.Equal("cancelled", result.GetProperty("stopReason").GetString());
            Assert.Equal(0, CliRun.WithInput(await output, "verify", Examples.Shift, "-").ExitCode);
        }
        finally
        {
            solve.Kill();
        }
    }

    private static Process Start(params string[] args)
    {
        // A job that a shell starts in the background ignores SIGINT, and passes that on. GNU env can undo it.
        string[] reset = Succeeds("env", "--default-signal=INT", "true") ? ["--default-signal=INT"] : [];
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        return Process.Start(new ProcessStartInfo("env", [.. reset, dotnet, typeof(CommandLine).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
    }

    private static bool Succeeds(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardError = true });
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}
