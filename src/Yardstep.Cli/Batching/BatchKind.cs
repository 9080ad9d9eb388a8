using System.Text.Json;
using Yardstep.Json;

namespace Yardstep.Cli.Batching;

/// <summary>What a batch does with each bay. By default it solves it. One output holds only one kind of result.</summary>
/// <param name="Premarshals">Whether each bay is to be sorted, and not served.</param>
/// <param name="Expects">If it finds the least expected relocations, what the crane is shown.</param>
internal sealed record BatchKind(bool Premarshals, Reveal? Expects)
{
    private string? Option => Premarshals ? "--premarshal" : Expects is { } reveal ? $"--expect {ExpectationJson.NameOf(reveal)}" : null;

    /// <summary>Null if no run could have written the result.</summary>
    public static BatchKind? Of(JsonElement result) =>
        !result.TryGetProperty(JsonNames.Problem, out var problem) ? new(false, null)
        : problem.ValueEquals(JsonNames.Premarshalling) ? new(true, null)
        : problem.ValueEquals(ExpectationJson.Problem)
            && Array.IndexOf(ExpectationJson.Reveals, result.GetProperty(ExpectationJson.RevealKey).GetString()) is >= 0 and int reveal
            ? new(false, (Reveal)reveal)
        : null;

    /// <summary>Why this run cannot go on from a line of another kind.</summary>
    public string RefusalOf(BatchKind line) =>
        $"was made {(line.Option is null ? $"without {Option}" : $"with {line.Option}")}, and the two kinds of result are not mixed; "
        + $"{(line.Option is null ? $"drop {Option}" : $"{(Option is null ? "add" : "use")} {line.Option}")}, or choose another output";
}
