using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>
/// The compiler keeps the branches of Math.Max and Math.Min inside loops, where those on steps would often be mispredicted.
/// The difference of the arguments must fit in an int, as that of any two steps does.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => a - ((a - b) & (a - b) >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int a, int b) => b + ((a - b) & (a - b) >> 31);
}
