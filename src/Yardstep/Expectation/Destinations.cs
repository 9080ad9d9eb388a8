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
/// Proof. Call a real bay a <i>filling</i> of a state if it is that state with the vanished containers put back, and no other lies over one
/// that may be called before it. Both then dig out the same containers at the same times, and the state has at least as much room. A lower
/// end of a relaxed state bounds, in every filling, the relocations of the containers that have not vanished. Each step keeps that true:
/// </para>
/// <list type="bullet">
/// <item>A blocker that has just been put down has nothing on it, so that bay is a filling of the state without it.</item>
/// <item>If the real crane puts a blocker over an earlier container, it moves again, so a copy of that crane lets it vanish for 1.</item>
/// <item>
/// Over one of its own rank, it moves again at least half the time while their order is not drawn, so the copy may let it vanish for a
/// half. Once it is drawn, the other is simply earlier or later. The copy draws the turns of the vanished containers itself, and they say
/// nothing about the order of the rest.
/// </item>
/// <item>Else the copy makes the same move.</item>
/// <item>
/// <see cref="ExpectedBound"/> holds in a filling, whose stacks are only higher and earlier. It may charge 1 where vanishing costs a half,
/// so a relaxed state's lower end may pass its upper end. Only the lower end reaches a real state.
/// </item>
/// </list>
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
