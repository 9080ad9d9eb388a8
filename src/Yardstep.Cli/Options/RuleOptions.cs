using System.CommandLine;
using System.Globalization;
using Yardstep.Cli.Frame;
using Yardstep.Json;

namespace Yardstep.Cli.Options;

/// <summary>The options that set a bay's rules and prices.</summary>
internal sealed class RuleOptions(YardstepCommand command)
{
    public Option<int?> Flexibility { get; } = command.Takes(
        Parsed.Integer("--flexibility", "M", "How many later trucks may be served before any one truck", least: 0));

    public Option<Weights?> Weights { get; } = command.Takes(Parsed.Value(
        "--weights",
        "R,D,S[,C]",
        "The price of a relocation, and of a step (with --crane, a second) of retrieval delay, of stacking delay and of crane time",
        $"three numbers such as 2,1,0.5, or four, each from 0 to {Limits.Weight} with up to {Limits.WeightPlaces} decimal places",
        ParseWeights));

    public Option<Ties?> Ties { get; } = command.Takes(
        Parsed.Choice<Ties>("--ties", "Whether equal departures leave in the order listed, or in any order", JsonNames.Ties));

    public Option<RelocationRule?> Relocations { get; } = command.Takes(Parsed.Choice<RelocationRule>(
        "--relocations",
        "Whether any top container may be relocated, or only one above the next to leave",
        JsonNames.RelocationRules));

    private Option[] IdleInPremarshalling => [Flexibility, Weights, Relocations];

    private Option[] IdleInExpectation => [.. IdleInPremarshalling, Ties];

    /// <summary>Leaves them out of the help. They are still parsed, so that the refusal can say why.</summary>
    public void HideForPremarshalling() => Array.ForEach(IdleInPremarshalling, option => option.Hidden = true);

    public void RefuseForPremarshalling(Call call)
    {
        if (Array.Find(IdleInPremarshalling, call.Has) is { } idle)
            throw new UsageException($"{idle.Name} plays no part in pre-marshalling, which serves no truck and counts only relocations");
    }

    public void HideForExpectation() => Array.ForEach(IdleInExpectation, option => option.Hidden = true);

    public void RefuseForExpectation(Call call)
    {
        if (Array.Find(IdleInExpectation, call.Has) is { } idle)
        {
            throw new UsageException(
                $"{idle.Name} plays no part in an expectation, in which ties leave at random and only restricted relocations count");
        }
    }

    private static Weights? ParseWeights(string text) => Array.ConvertAll(text.Split(','), ParseWeight) switch
    {
        [{ } relocation, { } retrieval, { } stacking] => new(relocation, retrieval, stacking),
        [{ } relocation, { } retrieval, { } stacking, { } crane] => new(relocation, retrieval, stacking) { CraneTime = crane },
        _ => null,
    };

    private static decimal? ParseWeight(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal weight)
        && weight is >= 0 and <= Limits.Weight
        && decimal.Round(weight, Limits.WeightPlaces) == weight
        && (weight == 0) == (Parsed.Number(text) == 0)
            ? weight
            : null;
}
