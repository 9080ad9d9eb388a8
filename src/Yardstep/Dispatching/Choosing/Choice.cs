using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>A move, or null for waiting, against another.</summary>
/// <param name="Move">What the crane would do.</param>
/// <param name="Extra">How much more it is expected to come to.</param>
/// <param name="Error">The standard error of that score.</param>
internal readonly record struct Choice(BlockMove? Move, Outcome Extra = default, double Error = 0)
{
    /// <summary>On how many samples the two were compared.</summary>
    public int Samples { get; init; }
}
