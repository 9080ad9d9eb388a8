using System.CommandLine;
using System.Text.Json.Nodes;
using Yardstep.Cli.Frame;
using Yardstep.Formats.Report;

namespace Yardstep.Cli.Options;

/// <summary>The option that names the file for the HTML report.</summary>
internal sealed class ReportOption(YardstepCommand command, string description)
{
    public const string Name = "--report";

    private readonly Option<string?> report = command.Takes(Parsed.FileToWrite(Name, description));

    /// <summary>What takes the report's data, or null if no report is wanted.</summary>
    /// <param name="call">The run.</param>
    /// <param name="output">The command's other output file, if any.</param>
    /// <param name="inputs">The files that the command reads.</param>
    public Action<JsonObject>? Prepare(Call call, OutputFile? output, params string?[] inputs)
    {
        Action<JsonObject>? toHost = call.Terminal.Host is { WantsReport: true } host ? host.Keep : null;
        if (OutputFile.Prepare(call.Get(report), call.Terminal, inputs) is not { } file)
            return toHost;
        if (file.IsStandardOutput)
            throw new UsageException("--report needs a file name, such as plan.html; standard output is for the result");
        if (output is not null && RealPath.AreSame(file.Path, output.Path))
            throw UsageException.In(file.Path, "--report and --output need a file each");
        file.Holding(FileKind.Page);
        return toHost + (data => file.Write(ReportPage.Around(data)));
    }
}
