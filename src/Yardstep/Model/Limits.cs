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

    /// <summary>An instance with bays may have so many, each of up to <see cref="Stacks"/>, and has the next two limits.</summary>
    public const int Bays = 100;
    public const int BlockContainers = 10_000;
    public const int BlockSteps = 100_000_000;

    public const int Position = 1_000_000;

    /// <summary>Each of the crane's times.</summary>
    public const int CraneSteps = 1_000_000;

    /// <summary>No move of a plan ends later.</summary>
    public const int LastStep = 2_000_000_000;

    public const int Weight = 1_000_000;
    public const int WeightPlaces = 6;

    /// <summary>The highest price of a relocation or a step of waiting, in the units of <see cref="ScaledWeights"/>.</summary>
    public const long ScaledWeight = 1_000_000_000_000;

    /// <summary>The bits that a cost may take, in the units of <see cref="ScaledWeights"/>.</summary>
    public const int CostBits = 62;

    /// <summary>No search builds a longer plan: the widest beam, which goes deepest, stops before this.</summary>
    public const int MovesInAPlan = 110_000;

    public const int Threads = 1024;

    public static int StepsOf(bool hasBays) => hasBays ? BlockSteps : Steps;

    public static int ContainersOf(bool hasBays) => hasBays ? BlockContainers : Containers;
}
