using System.Runtime.CompilerServices;

namespace Yardstep.Bounds;

/// <summary>The stacks on which a container can be put for good, by the latest rank that each admits.</summary>
/// <param name="First">The best stack's rank, or 0 if there is no such stack.</param>
/// <param name="Second">The next best.</param>
/// <param name="Third">The next.</param>
/// <param name="Rest">The best of all others. They are taken to hold any number of containers up to that rank, in any order.</param>
internal readonly record struct Homes(byte First, byte Second, byte Third, byte Rest)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Homes With(byte rank) =>
        rank > First ? new(rank, First, Second, Third)
        : rank > Second ? new(First, rank, Second, Third)
        : rank > Third ? new(First, Second, rank, Third)
        : new(First, Second, Third, Math.Max(rank, Rest));

    /// <summary>The fewest containers that find no home, or some number above <paramref name="most"/> if there are more.</summary>
    /// <remarks>
    /// They come in the given order, from the last to the first, and each lowers what its home admits to its own rank. One that is
    /// given a home takes the tightest, since that leaves the others higher. It may also go without, to spare that home for later ones.
    /// </remarks>
    public int Misfits(ReadOnlySpan<byte> ranks, int most)
    {
        var homes = this;
        int misfits = 0;
        for (int i = ranks.Length - 1; i >= 0 && misfits <= most; i--)
        {
            byte rank = ranks[i];
            misfits += rank > homes.First ? 1 : 0;
            if (rank > homes.First || rank <= Rest || i == 0)
                continue;
            var after = rank <= homes.Third ? homes with { Third = rank }
                : rank <= homes.Second ? homes with { Second = rank }
                : homes with { First = rank };
            if (misfits < most)
            {
                int placed = after.Misfits(ranks[..i], most - misfits);
                return misfits + (placed <= 1 ? placed : Math.Min(placed, 1 + homes.Misfits(ranks[..i], placed - 2)));
            }

            homes = after;
        }

        return misfits;
    }
}
