using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Formats.IntegerProgramming;

namespace Yardstep.Cli.Commands;

internal sealed class ExportCommand : YardstepCommand
{
    // The latest departure, the longest window, and as much again for the moves that follow.
    private const int LongestHorizon = 3 * Limits.Steps;

    private readonly InputOptions input;
    private readonly Option<Format?> format;
    private readonly Option<string?> output;
    private readonly Option<int?> horizon;

    public ExportCommand()
        : base(
            "export",
            "Write the paper's integer program for a bay, for any MIP solver to read.",
            "export instances/examples/paper.json --format lp",
            "export instances/examples/paper.json --format mps --horizon 14 --output model.mps")
    {
        format = Takes(Parsed.Choice<Format>(
            "--format", "Free MPS or CPLEX LP; by default the output's extension", ["mps", "lp"]));
        output = Takes(Parsed.Output("Write to this file in place of standard output"));
        horizon = Takes(Parsed.Integer(
            "--horizon", "STEP", "The last step for a move, in place of the tightened windows", 1, LongestHorizon));
        TakesQuiet();
        input = new(this);
    }

    private enum Format
    {
        Mps,
        Lp,
    }

    public override int Run(Call call)
    {
        bool isLp = FormatOf(call) == Format.Lp;
        Action<IntegerProgram, TextWriter, CancellationToken> write = isLp ? LpWriter.Write : MpsWriter.Write;
        var bay = input.Load(call);
        if (bay.Instance.IsBlock)
            throw UsageException.In(bay.Name, IntegerProgram.NoBlocks);
        int now = bay.Instance.Now;
        if (call.Get(horizon) < now)
            throw UsageException.In(bay.Name, $"--horizon {call.Get(horizon)} leaves no step for a move: the bay starts at step {now}");
        bay = InputOptions.WarnOfAssumptions(call, bay, bay.Instance).AtMiddles();

        var file = OutputFile.Prepare(call.Get(output), call.Terminal, input.PathsIn(call))?.Holding(isLp ? FileKind.Lp : FileKind.Mps)
            ?? OutputFile.StandardOutput(call.Terminal);
        try
        {
            var program = call.Get(horizon) is { } lastStep
                ? new IntegerProgram(ServiceWindows.UpTo(bay.Instance, lastStep), call.Cancellation)
                : IntegerProgram.Tightened(bay.Instance, call.Cancellation);
            if (program.Windows.IsGuessed)
            {
                call.Terminal.Warn($"the horizon at step {program.Windows.Horizon} is unproved, because nothing here limits the "
                    + "relocations. A longer one may allow a cheaper plan, or a plan at all; --horizon sets it");
            }

            file.Write(writer => write(program, writer, call.Cancellation));
            call.Note($"{Words.Count(program.VariableCount, "variable")} and {Words.Count(program.RowCount, "row")} "
                + $"over {Words.Count(new Window(now, program.Windows.Horizon).Length, "step")}");
            return ExitCode.Success;
        }
        catch (ModelTooLargeException tooLarge)
        {
            throw UsageException.In(bay.Name,
                $"{tooLarge.Message}. A shorter --horizon makes it smaller; solve has no such limit");
        }
        catch (OperationCanceledException)
        {
            call.Terminal.Fail("cancelled before the whole model was written");
            return ExitCode.Unknown;
        }
    }

    private Format FormatOf(Call call) => call.Get(format) ?? Path.GetExtension(call.Get(output))?.ToLowerInvariant() switch
    {
        ".mps" => Format.Mps,
        ".lp" => Format.Lp,
        _ => throw new UsageException("--format is missing: give mps or lp"),
    };
}
