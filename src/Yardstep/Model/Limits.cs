namespace Yardstep;

/// <summary>The most that an instance or a solve may ask for. Within these nothing overflows.</summary>
internal static class Limits
{
    public const int Stacks = 32;
    public const int Tiers = 16;
    public const int Containers = 250;

    /// <summary>The latest departure or arrival, and the longest window.</summary>
    public const int Steps = 1_000_000;

    /// <summary>A replan may start right after the last step.</summary>
    public const int Now = Steps + 1;

    public const int Weight = 1_000_000;
    public const int WeightPlaces = 6;

    /// <summary>The highest price of a relocation or a step of waiting, in the units of <see cref="ScaledWeights"/>.</summary>
    public const long ScaledWeight = 1_000_000_000_000;

    /// <summary>The bits that a cost may take, in the units of <see cref="ScaledWeights"/>.</summary>
    public const int CostBits = 62;

    /// <summary>No search builds a longer plan: the widest beam, which goes deepest, stops before this.</summary>
    public const int MovesInAPlan = 110_000;

    public const int Threads = 1024;
}
