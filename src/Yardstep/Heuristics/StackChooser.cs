using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Chooses where a greedy plan puts a container, and makes the relocations that give it a better place.</summary>
internal sealed class StackChooser(Problem problem, GreedyBay bay)
{
    public const int Nowhere = -1;

    /// <summary>The stack for a container of this rank, ready to take it. An incoming one comes from <see cref="Nowhere"/>.</summary>
    public int Prepare(int rank, int from)
    {
        uint source = from == Nowhere ? 0 : 1u << from;
        int to = BestFit(rank, source);
        if (to == Nowhere || problem.Restricted)
            return to;
        if (bay.Qualities[to] < rank)
            to = Vacate(rank, source, to);
        if (bay.Qualities[to] >= rank)
            FillGap(rank, from, to);
        return to;
    }

    /// <summary>The stack where the rank blocks nothing and wastes least, or else blocks as late as it can.</summary>
    private int BestFit(int rank, uint excluded)
    {
        // | closed | misfit: 9 bits | room: 5 bits | stack: 5 bits |, without branches, which would often be mispredicted.
        const int Closed = 1 << 24;
        int least = Closed, tiers = problem.Tiers;
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++, excluded >>= 1)
        {
            int fit = bay.Qualities[stack] - rank, room = tiers - bay.Heights[stack];
            int misfit = (fit ^ fit >> 31) + (fit >> 31 & 256);
            int key = misfit << 10 | room << 5 | stack | ((room - 1) >> 31 & Closed) | (int)(excluded & 1) * Closed;
            least += (key - least) & (key - least) >> 31;
        }

        return least < Closed ? least & 31 : Nowhere;
    }

    /// <summary>Frees a stack for the rank by moving its earliest container, if that lies on top and fits well elsewhere.</summary>
    private int Vacate(int rank, uint source, int otherwise)
    {
        int best = Nowhere, bestHome = Nowhere, bestQuality = 0;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int quality = bay.Qualities[stack];
            if (quality <= bestQuality || quality >= rank || bay.QualityUnderTop(stack) < rank || source == 1u << stack)
                continue;
            int home = BestFit(quality, source | 1u << stack);
            if (home != Nowhere && bay.Qualities[home] >= quality)
                (best, bestHome, bestQuality) = (stack, home, quality);
        }

        if (best == Nowhere)
            return otherwise;
        bay.Relocate(best, bestHome);
        return best;
    }

    /// <summary>First moves those blockers onto the stack that would no longer fit there afterwards.</summary>
    private void FillGap(int rank, int from, int to)
    {
        while (bay.Heights[to] < problem.Tiers - 1 && bay.Qualities[to] > rank)
        {
            int best = Nowhere, bestRank = rank, most = bay.Qualities[to];
            for (int stack = 0; stack < problem.Stacks; stack++)
            {
                int top = bay.Heights[stack] == 0 ? 0 : problem.Rank[bay.Top(stack)];
                if (top > bestRank && top <= most && top > bay.Qualities[stack] && stack != from && DelaysFew(stack, to))
                    (best, bestRank) = (stack, top);
            }

            if (best == Nowhere)
                return;
            bay.Relocate(best, to);
        }
    }

    // A blocker that is moved early keeps every truck waiting that comes before it is due.
    private bool DelaysFew(int from, int to) =>
        problem.Timeless || bay.Qualities[from] - bay.First < 6 || bay.Diary.IdleSince(from, to) > 0;
}
