using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Cuts a block into sets of bays that no container crosses between, so that each can be replayed alone.</summary>
internal sealed class Regions
{
    // Bays that containers could cross between are joined up to this many stacks, so that the local search can try it.
    private const int StacksWorthJoining = 24;

    private readonly int[] ofBay;

    public Regions(BlockProblem problem, ReadOnlySpan<BlockMove> plan, Random random)
    {
        var map = problem.Map;
        ofBay = [.. Enumerable.Range(0, map.Bays)];
        int[] stacks = [.. ofBay.Select(bay => map.FirstStack(bay + 1) - map.FirstStack(bay))];
        foreach (var move in plan)
        {
            if (move.IsRelocation)
                Join(map.BayOf(move.From), map.BayOf(move.To), int.MaxValue);
        }

        bool mayCross = Enumerable.Range(0, problem.Containers.Length).Any(c => problem.Stacking.HomeBay(c) == BlockStackingRules.AnyBay);
        for (int tries = 0; mayCross && tries < 2 * map.Bays; tries++)
        {
            int bay = random.Next(map.Bays), other = random.Next(3) == 0 ? random.Next(map.Bays) : Math.Min(bay + 1, map.Bays - 1);
            Join(bay, other, StacksWorthJoining);
        }

        Bays = [.. Enumerable.Range(0, map.Bays).GroupBy(Root).Select(region => region.ToArray())];
        foreach (var (region, bays) in Bays.Index())
            Array.ForEach(bays, bay => ofBay[bay] = region);

        int Root(int bay) => ofBay[bay] == bay ? bay : ofBay[bay] = Root(ofBay[bay]);

        void Join(int one, int other, int mostStacks)
        {
            (one, other) = (Root(one), Root(other));
            if (one != other && stacks[one] + stacks[other] <= mostStacks)
                (ofBay[other], stacks[one]) = (one, stacks[one] + stacks[other]);
        }
    }

    /// <summary>The bays of each region.</summary>
    public int[][] Bays { get; }

    public int Of(int bay) => ofBay[bay];
}
