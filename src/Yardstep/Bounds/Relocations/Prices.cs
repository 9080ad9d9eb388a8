using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The least cost of a further relocation that is made before each rank has left; at 0, of one made now.</summary>
/// <remarks>
/// The prices never rise with the rank. Where time cannot be priced they are all 1, and only count relocations. In a
/// <see cref="QueueBound">standing queue</see> with flexibility a container can also get out of the way by leaving early, for a fee.
/// Each member of a dead end then costs the lesser of the two ways to bring it about.
/// </remarks>
internal sealed class Prices
{
    private readonly Problem problem;
    private PerContainer<long> byRank;
    private PerContainer<long> feesUpTo;

    public Prices(Problem problem)
    {
        this.problem = problem;
        Count();
    }

    /// <summary>What a price of 1 is worth.</summary>
    public long Unit { get; private set; }

    public bool OnlyCount { get; private set; }
    public bool HasFees { get; private set; }

    public long this[int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => byRank[rank];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => byRank[rank] = value;
    }

    /// <summary>The fee for overtaking all earlier ranks.</summary>
    public ref long FeesUpTo(int rank) => ref feesUpTo[rank];

    /// <summary>The fee for leaving before an earlier rank has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Fee(int rank, int passed) => feesUpTo[rank] - feesUpTo[passed];

    /// <summary>What it costs for a container to be off its stack before an earlier rank has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Off(int rank, int due) => HasFees ? Math.Min(byRank[due], Fee(rank, due)) : byRank[due];

    /// <summary>What it adds for a blocker to be off its stack before a rank has left that is earlier than the one it is due by.</summary>
    /// <remarks>If it is relocated, its price rises by this much or more. If it leaves, its fee does.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Earlier(int due, int earlier) =>
        HasFees ? Math.Min(byRank[earlier] - byRank[due], Fee(due, earlier)) : byRank[earlier] - byRank[due];

    /// <summary>What it adds if a blocker is not put down for good, where the best that it could land on is a given earlier rank.</summary>
    /// <remarks>It lands and has to get off again. With fees it may also leave unmoved, for what its fee is above its price.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Again(int rank, int due, int landedOn) =>
        HasFees ? Math.Max(0, Math.Min(Off(rank, landedOn), Fee(rank, due) - byRank[due])) : byRank[landedOn];

    public void Count()
    {
        if (!OnlyCount)
            byRank.AsSpan().Fill(1);
        (OnlyCount, HasFees, Unit) = (true, false, problem.Weights.Relocation);
    }

    /// <summary>
    /// A truck that waits for the crane, and not the crane for it, is served a step later for each further move before it. That
    /// holds however many there are, so the prices of several moves add up.
    /// </summary>
    public void Time(PackedBay bay, TruckTimes times)
    {
        long price = problem.Weights.Relocation;
        var delays = problem.Delays;
        (OnlyCount, HasFees, Unit, byRank[Problem.Stays]) = (false, false, 1, price);
        for (int c = problem.Leaving, first = bay.First; c >= first; c--)
            byRank[c] = price += delays.LeastInRank[c] * (times.Steps[c] == times.Busy[c] ? 1 : 0);
        byRank[0] = price;
    }

    /// <summary>The caller goes on to set the price and the fees of each rank that has yet to leave.</summary>
    public void BeginWithFees(long now)
    {
        (OnlyCount, HasFees, Unit) = (false, true, 1);
        (byRank[0], byRank[Problem.Stays], feesUpTo[Problem.Stays]) = (now, problem.Weights.Relocation, Problem.Infinite);
    }
}
