using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>How much of the cost of each possible move the dead ends have claimed, so that no cost is counted twice.</summary>
/// <remarks>
/// A move's price depends on when it is made. Each claim names a price that the move has at least, if it is to get round that
/// dead end; that claim and all later ones together never pass it.
/// </remarks>
internal sealed class ResidualCosts
{
    private PerSlot<Account> accounts;
    private int round = 1;

    public long Spent(int move) => accounts[move].Round == round ? accounts[move].Spent : 0;

    /// <summary>The earliest rank by which a claim expects the move, or <see cref="Problem.Stays"/>.</summary>
    public int Due(int move) => accounts[move].Round == round ? accounts[move].Due : Problem.Stays;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Left(int move, long price) => accounts[move].Round == round ? Math.Min(price, accounts[move].Left) : price;

    /// <summary>DualSolution up to <paramref name="amount"/>, and returns what it could not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Claim(int move, long price, int due, long amount)
    {
        ref var account = ref accounts[move];
        if (account.Round != round)
            account = new Account { Round = round, Due = due, Left = price };
        long available = Math.Min(price, account.Left), taken = Math.Min(available, amount);
        (account.Spent, account.Left, account.Due) = (account.Spent + taken, available - taken, Math.Min(account.Due, due));
        return amount - taken;
    }

    public void Clear()
    {
        if (++round < int.MaxValue)
            return;
        accounts.AsSpan().Clear();
        round = 1;
    }

    private struct Account
    {
        public int Round;
        public int Due;
        public long Spent;
        public long Left;
    }
}
