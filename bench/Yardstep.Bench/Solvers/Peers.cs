using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Bench.Solvers;

/// <summary>Runs other people's solvers, and reads what they print.</summary>
internal static partial class Peers
{
    /// <summary>Jin and Tanaka's ucrp-idbb or rcrp-idbb.</summary>
    public static Run Relocate(string binary, Instance instance, int seconds)
    {
        string input = CasertaVossText.Of(instance, withTiers: true);
        var child = OtherPrograms.Start(binary, ".txt", input, file => ["-i", file, "-t", $"{seconds}"], seconds);

        // A bay that needs no relocation gets an empty list of moves and no line of progress.
        if (child.ExitCode == 0 && child.Output.TrimEnd().EndsWith("\n[]", StringComparison.Ordinal))
            return new(SolveStatus.Optimal, 0, 0, 0);
        if (Progress().Matches(child.Output) is not [.., var last] || child.ExitCode != 0)
            return OtherPrograms.Failure(child, binary);

        decimal Number(string name) => Parse(last.Groups[name]);
        var status = Number("low") == Number("best") ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(status, Number("best"), Number("low"), (double)Number("seconds"), (long)Number("nodes"));
    }

    /// <summary>Tanaka and Tierney's pmp, which counts the height limit from the tallest stack and reports on standard error.</summary>
    public static Run Premarshal(string binary, Instance instance, int seconds)
    {
        int headroom = instance.Tiers - instance.Stacks.Max(stack => stack.Count);
        var child = OtherPrograms.Start(
            binary, ".dat", CasertaVossText.Of(instance), file => ["-E", $"{headroom}", "-t", $"{seconds}", file], seconds);
        var lines = LeadingFigure().Matches(child.Errors);
        decimal? Last(string name) => lines.LastOrDefault(line => line.Groups["name"].Value == name) is { } line
            ? Parse(line.Groups["value"])
            : null;

        if (child.ExitCode != 0 || Last("time") is not { } time)
            return OtherPrograms.Failure(child, binary);

        // It deepens by one move at a time, so the depth at which it stops, "cub", is a lower bound.
        var (optimum, best) = (Last("opt"), Last("best"));
        var status = optimum is not null ? SolveStatus.Optimal : best is not null ? SolveStatus.Feasible : SolveStatus.Unknown;
        return new(status, optimum ?? best, optimum ?? Last("cub"), (double)time, (long)(Last("nodes") ?? 0));
    }

    private static decimal Parse(Group number) => decimal.Parse(number.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"best_lb = (?<low>\d+) .* best_ub = (?<best>\d+) .* time = (?<seconds>[\d.]+) / nodes = (?<nodes>\d+)")]
    private static partial Regex Progress();

    [GeneratedRegex(@"^(?<name>\w+)=(?<value>\d+(\.\d+)?)", RegexOptions.Multiline)]
    private static partial Regex LeadingFigure();
}
