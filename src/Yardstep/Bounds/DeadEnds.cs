using Yardstep.Search;

namespace Yardstep.Bounds;

internal sealed class DeadEnds(Problem problem)
{
    private readonly byte[] heights = new byte[32];
    private readonly byte[] tops = new byte[32];
    private readonly byte[] qualities = new byte[32];

    public int Find(PackedBay bay, Span<byte> dueBy)
    {
        int stacks = problem.Stacks, found = 0;
        for (int s = 0; s < stacks; s++)
        {
            heights[s] = (byte)(bay.Heights[s] + 1);
            if (!Peel(bay, s))
                return 0;
        }

        while (true)
        {
            int lowest = 255, best = 0;
            for (int s = 0; s < stacks; s++)
            {
                lowest = Math.Min(lowest, qualities[s]);
                if (heights[s] < problem.Tiers)
                    best = Math.Max(best, qualities[s]);
            }

            if (lowest == 255 || best == 255)
                return found;
            bool moved = false;
            for (int s = 0; s < stacks; s++)
            {
                while (tops[s] == lowest || (tops[s] > qualities[s] && tops[s] <= best))
                {
                    moved = true;
                    if (!Peel(bay, s))
                        return found;
                }
            }

            if (moved)
                continue;
            dueBy[found++] = (byte)Math.Max(best, lowest);
            for (int s = 0; s < stacks; s++)
            {
                if (!Peel(bay, s))
                    return found;
            }
        }
    }

    private bool Peel(PackedBay bay, int s)
    {
        int height = --heights[s];
        if (height == 0)
            return false;
        tops[s] = problem.Rank[bay.Containers[s * 16 + height - 1]];
        qualities[s] = bay.Lowest[s * 16 + height - 1];
        return true;
    }
}
