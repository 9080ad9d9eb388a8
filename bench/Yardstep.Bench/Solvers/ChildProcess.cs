using System.ComponentModel;
using System.Diagnostics;

namespace Yardstep.Bench.Solvers;

/// <summary>One finished run of a program on a temporary input file.</summary>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors, double Seconds, double? PeakMegabytes)
{
    /// <summary>Ends a program that overruns its time limit by far.</summary>
    public static ChildProcess Run(string program, string input, Func<string, string[]> arguments, double timeLimit)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, input);
            var clock = Stopwatch.StartNew();
            using var process = Start(program, arguments(file));
            using var memory = new PeakMemory(() => PeakWorkingSet(process));
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromSeconds(3 * timeLimit + 60)))
                process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(process.ExitCode, output.Result, errors.Result.Trim(), clock.Elapsed.TotalSeconds, memory.Megabytes);
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>Another solver's crash says nothing about the bay, and must not end a long comparison.</summary>
    public Run AsFailure(string solver)
    {
        Console.Error.WriteLine($"warning: {solver} gave no result (exit code {ExitCode}). {Errors.Split('\n')[^1]}");
        return new(SolveStatus.Unknown, null, null, Seconds);
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static long PeakWorkingSet(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0; // It has just ended.
        }
    }
}
