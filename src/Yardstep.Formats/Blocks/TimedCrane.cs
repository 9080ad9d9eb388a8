namespace Yardstep.Formats.Blocks;

/// <summary>A crane whose times were given in seconds, and the step that they need.</summary>
/// <param name="Steps">Its times in steps.</param>
/// <param name="StepsPerSecond">1, or 10 if a time has tenths.</param>
internal sealed record TimedCrane(Crane Steps, int StepsPerSecond)
{
    /// <summary>A relocation costs as much as the wait of one usual move, as it does in a plain bay.</summary>
    public static Weights UsualWeights { get; } = new(Relocation: Clock.DefaultMinutesPerMove * 60);

    public decimal SecondsPerStep => 1m / StepsPerSecond;

    public decimal MinutesPerStep => SecondsPerStep / 60;

    /// <summary>Turns prices of a second into those of a step, so that the objective does not depend on the step.</summary>
    public Weights PerStep(Weights perSecond) =>
        new(perSecond.Relocation, perSecond.RetrievalDelay / StepsPerSecond, perSecond.StackingDelay / StepsPerSecond)
        {
            CraneTime = perSecond.CraneTime / StepsPerSecond,
        };
}
