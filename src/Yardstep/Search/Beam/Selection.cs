namespace Yardstep.Search;

/// <summary>Finds where to cut a list of scores, in linear time and without moving them.</summary>
internal static class Selection
{
    /// <summary>The lowest values are those below the result, and <paramref name="atCutoff"/> of those equal to it.</summary>
    public static long Cutoff(ReadOnlySpan<long> values, int count, out int atCutoff)
    {
        atCutoff = count;
        if (values.Length <= count)
            return long.MaxValue;

        // Narrows the range to one of 64 parts at a time, then to the values that lie in that part.
        Span<int> sizes = stackalloc int[64];
        (long low, long high) = (0, long.MaxValue);
        while (true)
        {
            (low, high) = Extent(values, low, high);
            if (low == high)
                return low;
            int shift = Math.Max(0, 58 - (int)long.LeadingZeroCount(high - low));
            sizes.Clear();
            foreach (long value in values)
            {
                if (value >= low && value <= high)
                    sizes[(int)((value - low) >> shift)]++;
            }

            int part = 0;
            for (; sizes[part] < atCutoff; part++)
                atCutoff -= sizes[part];
            low += (long)part << shift;
            high = low + Math.Min(high - low, (1L << shift) - 1);
        }
    }

    private static (long Low, long High) Extent(ReadOnlySpan<long> values, long from, long to)
    {
        (long low, long high) = (to, from);
        foreach (long value in values)
        {
            if (value >= from && value <= to)
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return (low, high);
    }
}
