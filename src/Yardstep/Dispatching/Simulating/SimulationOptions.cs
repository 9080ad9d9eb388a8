namespace Yardstep.Dispatching;

/// <summary>What shifts to play, and how hard to think in them.</summary>
internal sealed record SimulationOptions
{
    public const int UsualShifts = 30, MostShifts = 100_000, UsualNodes = 2000;

    /// <summary>The solve in hindsight gets so many times the limits of one move.</summary>
    public const int HindsightFactor = 50;

    public int Shifts { get; init; } = UsualShifts;

    /// <summary>The limits of each move. Its seed also draws the shifts, and its threads are those of the whole run.</summary>
    public DispatchOptions Moves { get; init; } = new() { NodeLimit = UsualNodes };

    /// <summary>The share of the appointments that are missed, by up to their own length and as often early as late.</summary>
    public double Stray { get; init; }

    /// <summary>The share of the booked trucks that never come.</summary>
    public double NoShow { get; init; }

    /// <summary>The same containers with true times, which every shift keeps. Those that it lacks are drawn.</summary>
    public Instance? Replay { get; init; }

    public IReadOnlyList<WhatIf> WhatIfs { get; init; } = [];

    /// <summary>Is called as each shift ends, on any thread.</summary>
    public Action? OnShift { get; init; }
}
