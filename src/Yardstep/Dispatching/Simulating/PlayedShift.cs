namespace Yardstep.Dispatching;

/// <summary>What a policy made of a shift.</summary>
/// <param name="Actual">The true times, with the windows.</param>
/// <param name="Plan">Its moves, which may miss windows.</param>
/// <param name="IsFinished">False if it came to where it could serve no more.</param>
internal sealed record PlayedShift(Instance Actual, Plan Plan, bool IsFinished);
