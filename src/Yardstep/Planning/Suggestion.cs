using System.Text.Json.Serialization;

namespace Yardstep.Planning;

/// <summary>What each pickup time for one container would cost the bay.</summary>
[JsonConverter(typeof(DocumentConverter))]
public sealed class Suggestion
{
    internal Suggestion(
        string container, IReadOnlyList<PickupOption> options, SolveResult withoutTruck, StopReason stopReason,
        SolveStatistics statistics)
    {
        Container = container;
        Options = options;
        WithoutTruck = withoutTruck;
        StopReason = stopReason;
        Statistics = statistics;
    }

    /// <summary>The id of the container that is to be picked up.</summary>
    public string Container { get; }

    /// <summary>One for each step tried, best first: by objective, then wait, then step. Those without a plan come last.</summary>
    public IReadOnlyList<PickupOption> Options { get; }

    /// <summary>The solve in which the container stays. Extra costs are measured from it.</summary>
    public SolveResult WithoutTruck { get; }

    /// <summary>Whether every objective and extra cost is proved, and with them the order of the options.</summary>
    public bool Complete => StopReason == StopReason.Proved;

    /// <summary>Why the work ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>The work of all its solves together.</summary>
    public SolveStatistics Statistics { get; }

    /// <summary>What holds for every option: that appointments were taken at their middles.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal Suggestion WithWarnings(IReadOnlyList<string> warnings) =>
        new(Container, Options, WithoutTruck, StopReason, Statistics) { Warnings = warnings };
}
