using System.Numerics;
using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The services that are left, as <see cref="ServiceOrders"/> sees them. A set of trucks has a bit for each position.</summary>
/// <remarks>
/// It reads only what the key of the <see cref="BoundCache"/> holds. The n-th stacking takes the n-th deadline, and the n-th price when
/// each group is sorted dearest first, which no real order of a group beats.
/// </remarks>
internal sealed class OrderWork(Problem problem)
{
    public const int MostTrucks = 63;

    public PerContainer<Truck> Trucks;
    public PerContainer<Stacking> Stackings;

    /// <summary>At k, the relocations that are due once the first k positions have left, and that no overtaking can spare.</summary>
    public PerContainer<int> FixedDigs;

    private PerContainer<byte> lastOfRank;

    public int TruckCount { get; private set; }
    public int StackingCount { get; private set; }

    /// <summary>The relocations if nothing overtakes.</summary>
    public int MostDigs { get; private set; }

    public void Read(PackedBay bay, ReadOnlySpan<byte> due)
    {
        ReadStackings(bay);
        int count = 0, gone = 0;
        for (int c = 1, rankStart = 0; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
                gone++;
            else
                Trucks[count++] = TruckOf(bay, c);
            if (problem.Rank[c] != c || count == rankStart)
                continue;
            lastOfRank[c] = (byte)(count - 1);
            for (ulong tied = (1UL << count) - (1UL << rankStart); rankStart < count; rankStart++)
            {
                ref var truck = ref Trucks[rankStart];
                (truck.Tied, truck.LastTied, truck.Allowance) = (tied, count - 1, problem.Allowance[c] - (bay.Retrieved - gone));
            }
        }

        TruckCount = count;
        ReadDigs(bay, due);
    }

    /// <summary>The end of the positions that flexibility lets leave next, after the given trucks.</summary>
    public int EndOfTurn(ulong gone)
    {
        int first = BitOperations.TrailingZeroCount(~gone), lastTied = Trucks[first].LastTied;
        return first == TruckCount || BitOperations.PopCount(gone >> lastTied >> 1) < Trucks[first].Allowance ? TruckCount : lastTied + 1;
    }

    /// <summary>The relocations that become due when a truck leaves, given those that had left and the first that had not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DigsFor(int position, ulong gone, int first)
    {
        ref var truck = ref Trucks[position];
        gone |= 1UL << position;
        int blockers = (truck.Tied & ~gone) == 0 ? BitOperations.PopCount(Trucks[truck.LastTied].Blockers & ~gone) : 0;
        return blockers + FixedDigs[BitOperations.TrailingZeroCount(~gone)] - FixedDigs[first];
    }

    private Truck TruckOf(PackedBay bay, int container)
    {
        int stackings = 0, place = problem.Place[container];
        if (bay.IsWaiting(container))
        {
            while (Stackings[stackings].Arrival < problem.Arrival[place])
                stackings++;
            stackings++;
        }

        return new()
        {
            Number = (byte)container,
            Departure = problem.Departure[container],
            Deadline = problem.Deadline[container],
            Price = problem.Delays.OfTruck[container],
            Stackings = stackings,
        };
    }

    private void ReadStackings(PackedBay bay)
    {
        int count = 0;
        for (int place = bay.NextPlace; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            Stackings[count] = new() { Arrival = problem.Arrival[place], Deadline = problem.StackingDeadline[place] };
            (int at, long price) = (count++, problem.Delays.OfIncoming[place]);
            for (; at > 0 && Stackings[at - 1].Arrival == problem.Arrival[place] && Stackings[at - 1].Price < price; at--)
                Stackings[at].Price = Stackings[at - 1].Price;
            Stackings[at].Price = price;
        }

        StackingCount = count;
    }

    private void ReadDigs(PackedBay bay, ReadOnlySpan<byte> due)
    {
        for (int k = 0; k < TruckCount; k++)
        {
            if (bay.Status[Trucks[k].Number] is > 0 and var blocked)
                Trucks[lastOfRank[blocked]].Blockers |= 1UL << k;
        }

        MostDigs = 0;
        for (int k = 0; k < TruckCount; k++)
        {
            int digs = Trucks[k].LastTied == k ? due[problem.Rank[Trucks[k].Number]] : 0;
            (FixedDigs[k + 1], MostDigs) = (FixedDigs[k] + digs - BitOperations.PopCount(Trucks[k].Blockers), MostDigs + digs);
        }
    }

    public struct Truck
    {
        public long Price;

        /// <summary>The trucks of its rank.</summary>
        public ulong Tied;

        /// <summary>For the last of a rank, the trucks whose containers are due to be off before that rank has left.</summary>
        public ulong Blockers;
        public int Departure, Deadline, Allowance, LastTied;

        /// <summary>The stackings that it takes to have its container in the bay.</summary>
        public int Stackings;
        public byte Number;
    }

    public struct Stacking
    {
        public long Price;
        public int Arrival, Deadline;
    }
}
