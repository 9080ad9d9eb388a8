namespace Yardstep.Bounds;

/// <summary>A blocker that leaves unmoved, ahead of what it blocks.</summary>
/// <param name="Start">The last position of the earliest rank under it.</param>
/// <param name="End">The first position of its own rank. It uses up one allowance of each position from the start to before this.</param>
/// <param name="By">The retrieval by which it has left: after that, the start has left or has no allowance to give it.</param>
/// <param name="Departure">The step at which its truck comes.</param>
internal readonly record struct Overtaking(int Start, int End, int By, int Departure);
