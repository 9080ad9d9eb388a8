using System.CommandLine;
using Yardstep.Formats;

namespace Yardstep.Cli.Frame;

/// <summary>One run of a command: its arguments, its terminal, and the token that stops it.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, Func<CancellationToken> listenForStop)
{
    public const string JsonFlag = "--json";
    public const string QuietFlag = "--quiet";
    public const string OutputFlag = "--output";

    public Terminal Terminal => terminal;

    /// <summary>
    /// Cancelled by Ctrl-C or SIGTERM. Until a command first asks for it those end the process, as they must while it
    /// waits for standard input; so ask after the input is read.
    /// </summary>
    public CancellationToken Cancellation => listenForStop();

    public bool WantsJson => IsSet(JsonFlag);

    public bool IsQuiet => IsSet(QuietFlag);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>Whether the user gave the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public bool Has(Argument argument) => parsed.GetResult(argument) is { Tokens.Count: > 0 };

    /// <summary>Tells the user something that is worth knowing but not wrong, unless they asked for quiet.</summary>
    public void Note(string message)
    {
        if (!IsQuiet)
            terminal.Note(message);
    }

    /// <summary>Warns the user, and gives the bay with the warning among its remarks, for a report to repeat.</summary>
    public Bay Warn(Bay bay, string warning)
    {
        terminal.Warn(warning);
        return bay.With(bay.Remarks with { Warnings = [.. bay.Remarks.Warnings, warning] });
    }

    private bool IsSet(string flag) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == flag) is Option<bool> known && Get(known);
}
