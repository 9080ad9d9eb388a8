namespace Yardstep.Dispatching;

/// <summary>The limits of one answer. By default it uses all cores, for a second at most.</summary>
public sealed record DispatchOptions
{
    internal static readonly TimeSpan UsualTimeLimit = TimeSpan.FromSeconds(1);

    /// <summary>The longest that the answer may take. If neither limit is given, that is one second.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most nodes. Without a time limit, the answer is then the same in every run, on any number of threads.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>The number of threads, or null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Picks the truck times that are sampled.</summary>
    public int Seed { get; init; } = 1;

    internal SolveOptions ToLimits() =>
        new() { TimeLimit = TimeLimit ?? (NodeLimit is null ? UsualTimeLimit : null), NodeLimit = NodeLimit, Threads = Threads };
}
