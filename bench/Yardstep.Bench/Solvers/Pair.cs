namespace Yardstep.Bench.Solvers;

/// <summary>Our run on a bay, beside the one that it is compared with.</summary>
internal sealed record Pair(NamedBay Bay, Run Ours, Run? Theirs);
