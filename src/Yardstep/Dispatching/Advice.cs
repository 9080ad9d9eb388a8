using System.Text.Json.Serialization;

namespace Yardstep.Dispatching;

/// <summary>What the crane should do next.</summary>
[JsonConverter(typeof(DocumentConverter))]
public sealed class Advice
{
    internal Advice(Move? move, string reason) => (Move, Reason) = (move, reason);

    /// <summary>The move, which is legal whatever the unannounced trucks do; or null to wait.</summary>
    public Move? Move { get; }

    /// <summary>After waiting, ask again when a truck is announced, and at this step unless it is null.</summary>
    public int? Until { get; internal init; }

    /// <summary>Why, in a sentence.</summary>
    public string Reason { get; }

    /// <summary>The next best, up to three. There are none where the move comes from a plan, or nothing else was tried.</summary>
    public IReadOnlyList<RunnerUp> RunnersUp { get; internal init; } = [];

    /// <summary>The windows that had closed before now, and so play no part.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The work that the answer took.</summary>
    public SolveStatistics Statistics { get; internal set; } = new(TimeSpan.Zero, 0);

    internal Basis Basis { get; init; }

    /// <summary>On how many sampled truck times the move was tried.</summary>
    internal int Samples { get; init; }
}

/// <summary>What else the crane could do.</summary>
public sealed class RunnerUp
{
    internal RunnerUp(Move? move, double extraCost, double extraBrokenPromises) =>
        (Move, ExtraCost, ExtraBrokenPromises) = (move, extraCost, extraBrokenPromises);

    /// <summary>The move, or null for waiting.</summary>
    public Move? Move { get; }

    /// <summary>How much more than the advised move it is expected to cost. In a close race this can be a little below 0.</summary>
    public double ExtraCost { get; }

    /// <summary>How many more windows it is expected to miss. One that is never served counts too.</summary>
    public double ExtraBrokenPromises { get; }
}

/// <summary>What an answer rests on.</summary>
internal enum Basis
{
    /// <summary>The rule of thumb alone: there was no other move, or no time to try any.</summary>
    Rule,
    Samples,
    AllCases,
    Plan,
    ProvedPlan,
}
