namespace Yardstep.Checking;

/// <summary>What is wrong with one move.</summary>
/// <param name="Rule">The rule that it breaks.</param>
/// <param name="Cause">That in words.</param>
/// <param name="EndOfWindow">The last step of the window that it misses, if that is the rule.</param>
internal sealed record Fault(PlanRule Rule, string Cause, int? EndOfWindow = null);
