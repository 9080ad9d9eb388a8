using System.CommandLine;
using System.CommandLine.Help;
using Yardstep.Cli.Commands;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli;

/// <summary>
/// The <c>yardstep</c> command: picks a command, runs it, and turns every failure into a message and an exit code.
/// </summary>
internal static class CommandLine
{
    public const string Name = "yardstep";

    private static readonly string[] Examples =
    [
        "solve instances/examples/paper.json",
        "solve --help",
    ];

    public static Command BuildRoot() => new(Name, "Plans the moves of a yard crane in a bay or a block, and proves the plan best.")
    {
        new SolveCommand(),
        new NextCommand(),
        new SimulateCommand(),
        new PremarshalCommand(),
        new ExpectCommand(),
        new VerifyCommand(),
        new TradeoffCommand(),
        new SuggestCommand(),
        new BatchCommand(),
        new ConvertCommand(),
        new GenerateCommand(),
        new ExportCommand(),
        new ImportCommand(),
        new HelpOption("--help", "-h") { Description = "Show this help" },
        new VersionOption { Description = "Show the version" },
    };

    // Without response files, an id or a file name may start with '@'.
    public static ParseResult Parse(Command root, string[] args) => root.Parse(args, new() { ResponseFileTokenReplacer = null });

    /// <param name="args">The arguments.</param>
    /// <param name="terminal">Where input comes from and output goes.</param>
    /// <param name="listenForStop">Gives the token that Ctrl-C cancels. It is called when a command first asks for one.</param>
    public static int Run(string[] args, Terminal terminal, Func<CancellationToken> listenForStop)
    {
        try
        {
            int exitCode = Dispatch(args, terminal, listenForStop);
            terminal.Output.Flush();
            return terminal.OutputFailure is { } cause ? throw new UsageException($"standard output cannot be written: {cause}") : exitCode;
        }
        catch (Exception failure)
        {
            // What was printed before the failure, such as the plan before its file, must not stay behind in the buffer.
            var (message, exitCode) = Failures.Describe(failure);
            terminal.Output.Flush();
            terminal.Fail(message);
            return exitCode;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal, Func<CancellationToken> listenForStop)
    {
        var parsed = Parse(BuildRoot(), args.Length == 0 ? ["--help"] : args);
        var command = parsed.CommandResult.Command as YardstepCommand;
        if (parsed.Action is HelpAction help)
        {
            help.MaxWidth = terminal.Width;
            parsed.Invoke(new() { Output = terminal.Output });
            terminal.Output.WriteLine("Examples:");
            foreach (string example in command?.Examples ?? Examples)
                terminal.Output.WriteLine($"  {Name} {example}");
            return args.Length == 0 ? ExitCode.BadInput : ExitCode.Success;
        }

        if (UsageErrors.Find(parsed) is [_, ..] errors)
        {
            terminal.Fail(string.Join('\n', errors));
            terminal.Error.WriteLine($"See '{Name} {(command is null ? "" : command.Name + " ")}--help'.");
            return ExitCode.BadInput;
        }

        if (command is null)
        {
            terminal.Output.WriteLine(SolveSettings.Version);
            return ExitCode.Success;
        }

        return command.Run(new Call(parsed, terminal, listenForStop));
    }
}
