using System.Text;
using System.Text.Json;
using Yardstep.Cli;
using Yardstep.Cli.Frame;

namespace Yardstep.Tests.Cli;

/// <summary>What a run of the command, in this process, gave.</summary>
internal sealed record CliRun(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output as one JSON document.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static CliRun Of(params string[] args) => WithInput("", args);

    public static CliRun WithInput(string input, params string[] args) => Run(Encoding.UTF8.GetBytes(input), args, default);

    public static CliRun Run(byte[] input, string[] args, CancellationToken cancellation)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(() => new MemoryStream(input), output, TextWriter.Synchronized(error));
        int exitCode = CommandLine.Run(args, terminal, () => cancellation);
        return new(exitCode, output.ToString(), error.ToString());
    }
}
