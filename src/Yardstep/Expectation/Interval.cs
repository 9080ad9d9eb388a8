namespace Yardstep.Expectation;

/// <summary>What is known of an expected number of relocations: no policy has less than one end, and some has at most the other.</summary>
/// <remarks>
/// Both are whole numbers of a tiny unit. Every division rounds the lower end down and the upper end up, so rounding can widen an
/// interval but never make it false.
/// </remarks>
internal readonly record struct Interval(long Lower, long Upper)
{
    /// <summary>One relocation, about 3 × 10^12 units. Every number up to 16 divides it, so most chances are exact.</summary>
    public const long One = 720_720L << 22;

    public const long Half = One / 2;

    /// <summary>The value where the crane may be left with no legal move. It is over twice any other, and 250 of it fit a sum.</summary>
    public const long Stuck = 2 * Limits.Containers * Limits.Tiers * One;

    /// <summary>The most by which the rounding of one mean widens an interval.</summary>
    public const long Rounding = 2;

    /// <summary>An interval this narrow, under 2 × 10^-10, counts as closed. It allows for a draw for each container.</summary>
    public const long Tolerance = Rounding * Limits.Containers;

    public static Interval Unknown => new(0, Stuck);

    public long Width => Upper - Lower;

    /// <summary>Each outcome is as likely, and a policy that may get stuck in any of them is no policy.</summary>
    public static Interval Mean(ReadOnlySpan<Interval> outcomes)
    {
        long lower = 0, upper = 0, highestLower = 0, highestUpper = 0;
        foreach (var outcome in outcomes)
        {
            (lower, highestLower) = (lower + outcome.Lower, Math.Max(highestLower, outcome.Lower));
            (upper, highestUpper) = (upper + outcome.Upper, Math.Max(highestUpper, outcome.Upper));
        }

        int count = outcomes.Length;
        return new(highestLower == Stuck ? Stuck : lower / count, highestUpper == Stuck ? Stuck : (upper + count - 1) / count);
    }

    /// <summary>Both intervals hold for the same value.</summary>
    public Interval And(Interval other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public Interval Plus(long cost) => new(Math.Min(Stuck, Lower + cost), Math.Min(Stuck, Upper + cost));

    /// <summary>What it says of a value that is no less.</summary>
    public Interval AsFloor() => new(Lower, Stuck);

    /// <summary>Whether it is closed, or has a policy and no more than this gap.</summary>
    public bool IsWithin(double gap) => Width <= Tolerance || (Upper < Stuck && Width <= gap * Upper);

    /// <summary>Whether it shows that the value is at least the threshold, or gives the value to within the width.</summary>
    public bool Settles(long threshold, long width) => Lower >= threshold || Width <= width;
}
