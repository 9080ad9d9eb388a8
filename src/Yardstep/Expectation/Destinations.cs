namespace Yardstep.Expectation;

/// <summary>Where a blocker may go, best first, and the least chance that it then moves again.</summary>
/// <remarks>
/// <para>
/// <b>Vanishing.</b> Wherever a blocker goes, the rest costs at least its own <see cref="Risk"/> plus the cost of the other
/// containers. One search of the bay without it bounds that cost for every stack at once.
/// </para>
/// <para>
/// But under restricted relocations a container can be of use: what is put on it gets an early chance to move. So the bay without it
/// is <i>relaxed</i> until its rank has left: there any blocker may vanish too, at the price of a second relocation. The price is a half
/// if the blocker's rank has lost a container, or is the one now leaving.
/// </para>
/// <para>
/// Proof. A policy for the relaxed bay can copy any policy for the real one at no greater cost, drawing the turns of the vanished
/// containers itself. If the real crane puts a blocker over an earlier container, it moves again, so the copy lets it vanish for 1. If
/// over a vanished one of its own rank, it moves again at least half the time, so the copy lets it vanish for a half. Else the copy makes
/// the same move, for which it has at least as much room. So no container of the copy lies on a vanished one that may be called before
/// it, and both cranes dig out the same containers at the same times.
/// </para>
/// </remarks>
internal sealed class Destinations(RankedBay bay)
{
    private const int MoveBits = 6;

    // Each is a preference and then a move.
    private readonly int[] choices = new int[bay.Stacks.Length + 1];
    private readonly long[] risks = new long[bay.Stacks.Length + 1];

    public int Count { get; private set; }

    /// <summary>A stack, or <see cref="ChanceBay.Vanish"/>.</summary>
    public int this[int choice] => choices[choice] & ((1 << MoveBits) - 1);

    /// <summary>
    /// The min-max rule, in which less is better: the earliest stack on which a blocker can stay, or else the one that is called last.
    /// </summary>
    public static int Preference(int blocker, int earliest) => CanStay(blocker, earliest) ? earliest : 2 * RankedBay.Ground - earliest;

    /// <summary>0 over later numbers, a half over its own and 1 over an earlier one. For a blocker that vanishes, its price.</summary>
    public long Risk(int choice) => risks[choice];

    public void List(ChanceBay state)
    {
        int blocker = state.Blocker, count = 0;
        for (int stack = 0, previous = -1; stack < state.Stacks; stack++)
        {
            // Stacks that are alike stand side by side, and lead to the same state.
            bool isRepeat = previous >= 0 && bay.Uses(ExpectationRules.Symmetry) && state.AreAlike(stack, previous);
            if (stack == state.Source || state[stack].Length >= state.Limit(stack) || isRepeat)
                continue;
            int earliest = RankedBay.Ground;
            foreach (byte number in state[stack])
                earliest = Math.Min(earliest, number);
            choices[count++] = Preference(blocker, earliest) << MoveBits | (previous = stack);
        }

        choices.AsSpan(0, count).Sort();
        for (int choice = 0, tie = 2 * RankedBay.Ground - blocker; choice < count; choice++)
        {
            int preference = choices[choice] >> MoveBits;
            risks[choice] = preference <= RankedBay.Ground ? 0 : preference == tie ? Interval.Half : Interval.One;
        }

        if (state.RelaxedThrough > 0)
        {
            // The copy in the proof needs no stack whose risk is as high as the price.
            bool mayTie = blocker <= bay.LastOfRank(state.Next) || blocker + state.CountOf(blocker) <= bay.LastOfRank(blocker);
            long price = mayTie ? Interval.Half : Interval.One;
            while (count > 0 && risks[count - 1] >= price)
                count--;
            (choices[count], risks[count]) = (ChanceBay.Vanish, price);
            count++;
        }

        Count = count;
    }

    private static bool CanStay(int blocker, int earliest) => earliest > blocker || earliest == RankedBay.Stays;
}
