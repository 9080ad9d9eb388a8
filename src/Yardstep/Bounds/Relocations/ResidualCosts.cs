using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>For each possible move, how much of its cost the dead ends have not yet been charged, so that none counts twice.</summary>
/// <remarks>
/// A move's price depends on when it is made, and each dead end needs it by a rank of its own. Let the charges be y1, y2, … in the
/// order made, at the prices p1, p2, …. The residual is kept so that yi + y(i+1) + … ≤ pi for every i. Now let a plan make the
/// move, and let i be the first dead end for which it is in time. The move then costs at least pi, and serves only dead ends from
/// the i-th on, whose charges sum to no more than that. An account may stand for several moves, such as a barrier's lift and the
/// early lifts above it. All that the proof needs is that serving the i-th dead end from that account costs the plan at least pi.
/// </remarks>
internal sealed class ResidualCosts
{
    private PerSlot<Account> accounts;

    // An account of an earlier generation is empty, which makes clearing free.
    private int generation = 1;

    public long Charged(int move) => accounts[move].Generation == generation ? accounts[move].Charged : 0;

    /// <summary>The earliest rank by which a charge expects the move, or <see cref="Problem.Stays"/>.</summary>
    public int Due(int move) => accounts[move].Generation == generation ? accounts[move].Due : Problem.Stays;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Left(int move, long price) => accounts[move].Generation == generation ? Math.Min(price, accounts[move].Left) : price;

    /// <summary>Charges up to <paramref name="amount"/>, and returns what it could not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Charge(int move, long price, int due, long amount)
    {
        Invariant.Check(price >= 0 && amount >= 0);
        ref var account = ref accounts[move];
        if (account.Generation != generation)
            account = new Account { Generation = generation, Due = due, Left = price };
        long available = Math.Min(price, account.Left), taken = Math.Min(available, amount);
        (account.Charged, account.Left, account.Due) = (account.Charged + taken, available - taken, Math.Min(account.Due, due));
        return amount - taken;
    }

    public void Clear()
    {
        if (++generation < int.MaxValue)
            return;
        accounts.AsSpan().Clear();
        generation = 1;
    }

    private struct Account
    {
        public int Generation;
        public int Due;
        public long Charged;
        public long Left;
    }
}
