using System.CommandLine;
using System.CommandLine.Parsing;
using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>Says what is wrong with the arguments.</summary>
internal static class UsageErrors
{
    public static List<string> Find(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        // The parser takes whatever follows an option as its value, so "--output --json" would make a file of that name.
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (given.Tokens.FirstOrDefault(token => IsOption(token.Value, given.Option)) is { } stray)
                return [$"{given.Option.Name} needs a value, but {SafeText.Quote(stray.Value)} is an option"];
        }

        // The parser takes a misspelt option for a file name and then blames the real file, so that case comes first.
        var operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var words = operands.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        bool optionsEnded = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        if (!optionsEnded && words.FirstOrDefault(word => word is ['-', _, ..]) is { } option)
            return [Unknown("option", option.Split('=')[0], command.Options)];
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var name, ..])
            return [Unknown("command", name, command.Subcommands)];
        if (parsed.UnmatchedTokens is [var extra, ..])
            return [$"{SafeText.Quote(extra)} is one argument too many"];

        return [.. parsed.Errors.Select(error => error.SymbolResult switch
        {
            ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing => $"{missing.Argument.Name} is missing",
            _ => error.Message,
        })];

        bool IsOption(string word, Option taker) =>
            command.Options.Any(known => known.Name == word.Split('=')[0] || known.Aliases.Contains(word))
            || word is ['-', '-', _, ..] && taker.HelpName is YardstepCommand.FileValue or YardstepCommand.PlanValue;
    }

    private static string Unknown(string kind, string written, IEnumerable<Symbol> known)
    {
        string? meant = Spelling.CloseTo(written, [.. known.Select(symbol => symbol.Name)]);
        return $"unknown {kind} {SafeText.Quote(written)}" + (meant is null ? "" : $"; did you mean '{meant}'?");
    }
}
