using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>Checks that only the engine's tests compile in. In any other build a call, and its argument, cost nothing.</summary>
internal static class Invariant
{
    public const string Symbol = "INVARIANTS";

    [Conditional(Symbol)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(bool holds, [CallerArgumentExpression(nameof(holds))] string statement = "")
    {
        if (!holds)
            Fail(statement);
    }

    private static void Fail(string statement) => throw new UnreachableException($"An invariant is broken: {statement}");
}
