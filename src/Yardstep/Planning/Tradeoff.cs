using System.Text.Json.Serialization;

namespace Yardstep.Planning;

/// <summary>The choices that a bay offers, each with a plan.</summary>
/// <typeparam name="TPoint">One choice.</typeparam>
[JsonConverter(typeof(DocumentConverter))]
public sealed class Tradeoff<TPoint>
{
    internal Tradeoff(IReadOnlyList<TPoint> points, StopReason stopReason, SolveStatistics statistics)
    {
        Points = points;
        StopReason = stopReason;
        Statistics = statistics;
    }

    /// <summary>The choices, by rising relocations or by rising flexibility.</summary>
    public IReadOnlyList<TPoint> Points { get; }

    /// <summary>Whether every point is proved and none is missing.</summary>
    public bool Complete => StopReason == StopReason.Proved;

    /// <summary>Why the work ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>Why the frontier of relocations against delay is empty, when it is proved that no plan exists.</summary>
    public Conflict? Conflict { get; internal init; }

    /// <summary>The work of all its solves together.</summary>
    public SolveStatistics Statistics { get; }

    /// <summary>What holds for every point: that appointments were taken at their middles.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal Tradeoff<TPoint> WithWarnings(IReadOnlyList<string> warnings) =>
        new(Points, StopReason, Statistics) { Conflict = Conflict, Warnings = warnings };
}
