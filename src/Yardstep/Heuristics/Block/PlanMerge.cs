using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Joins two changes of one plan, which threads have made side by side. Whether the result is legal is left open.</summary>
internal static class PlanMerge
{
    /// <summary>Cuts the plans after each service, and takes each piece from the first change if it has altered that piece.</summary>
    public static BlockMove[] Of(ReadOnlySpan<BlockMove> original, ReadOnlySpan<BlockMove> first, ReadOnlySpan<BlockMove> second)
    {
        List<BlockMove> merged = new(original.Length);
        while (!original.IsEmpty)
        {
            var own = TakePiece(ref first);
            var other = TakePiece(ref second);
            merged.AddRange(own.SequenceEqual(TakePiece(ref original)) ? other : own);
        }

        return [.. merged];
    }

    private static ReadOnlySpan<BlockMove> TakePiece(scoped ref ReadOnlySpan<BlockMove> plan)
    {
        int relocations = 0;
        while (relocations < plan.Length && plan[relocations].IsRelocation)
            relocations++;
        var piece = plan[..Math.Min(plan.Length, relocations + 1)];
        plan = plan[piece.Length..];
        return piece;
    }
}
