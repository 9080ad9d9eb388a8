using System.CommandLine;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Options;

/// <summary>The option that names the file for the HTML report.</summary>
internal sealed class ReportOption(YardstepCommand command, string description)
{
    private readonly Option<string?> report = command.Takes(
        new Option<string?>("--report") { HelpName = "FILE", Description = description });

    /// <summary>The file to write, or null if no report is wanted.</summary>
    /// <param name="call">The run.</param>
    /// <param name="output">The command's other output file, if any.</param>
    /// <param name="inputs">The files that the command reads.</param>
    public OutputFile? Prepare(Call call, OutputFile? output, params string?[] inputs)
    {
        var file = OutputFile.Prepare(call.Get(report), call.Terminal, inputs);
        if (file is { IsStandardOutput: true })
            throw new UsageException("--report needs a file name, such as plan.html; standard output is for the result");
        if (file is not null && output is not null && OutputFile.AreSame(file.Path, output.Path))
            throw UsageException.In(file.Path, "--report and --output need a file each");
        return file?.Holding(FileKind.Page);
    }
}
