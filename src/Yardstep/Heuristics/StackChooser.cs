using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Chooses where a greedy plan puts a container, and makes the relocations that give it a better place.</summary>
internal sealed class StackChooser(Problem problem, GreedyBay bay)
{
    public const int Nowhere = -1;

    /// <summary>The stack for a container, ready to take it. An incoming one comes from <see cref="Nowhere"/>.</summary>
    public int Prepare(int container, int from)
    {
        uint source = from == Nowhere ? 0 : 1u << from;
        int rank = problem.Rank[container], to = BestFit(container, source);
        if (problem.Restricted)
            return to;
        if (to == Nowhere)
            return problem.StackingRules is null ? Nowhere : MakeRoom(container, source);
        if (bay.Qualities[to] < rank)
            to = Vacate(container, source, to);
        if (bay.Qualities[to] >= rank && problem.StackingRules is null)
            FillGap<WithoutRules>(container, from, to);
        else if (bay.Qualities[to] >= rank)
            FillGap<WithRules>(container, from, to);
        return to;
    }

    /// <summary>The stack where the container blocks nothing and wastes least, or else blocks as late as it can.</summary>
    private int BestFit(int container, uint excluded)
    {
        // | closed | misfit: 9 bits | room: 5 bits | stack: 5 bits |, without branches, which would often be mispredicted.
        const int Closed = 1 << 24;
        int least = Closed, tiers = problem.Tiers, rank = problem.Rank[container];
        excluded |= bay.Barred(container);
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++, excluded >>= 1)
        {
            int fit = bay.Qualities[stack] - rank, room = tiers - bay.Heights[stack];
            int misfit = (fit ^ fit >> 31) + (fit >> 31 & 256);
            int key = misfit << 10 | room << 5 | stack | ((room - 1) >> 31 & Closed) | (int)(excluded & 1) * Closed;
            least += (key - least) & (key - least) >> 31;
        }

        return least < Closed ? least & 31 : Nowhere;
    }

    /// <summary>Frees a stack for the container by moving its earliest one, if that lies on top and fits well elsewhere.</summary>
    private int Vacate(int container, uint source, int otherwise)
    {
        int best = Nowhere, bestHome = Nowhere, bestQuality = 0, rank = problem.Rank[container];
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int quality = bay.Qualities[stack];
            if (quality <= bestQuality || quality >= rank || bay.QualityUnderTop(stack) < rank || source == 1u << stack)
                continue;
            int home = BestFit(bay.Top(stack), source | 1u << stack);
            if (home != Nowhere && bay.Qualities[home] >= quality && bay.Allows(container, stack, bay.Heights[stack] - 1))
                (best, bestHome, bestQuality) = (stack, home, quality);
        }

        if (best == Nowhere)
            return otherwise;
        bay.Relocate(best, bestHome);
        return best;
    }

    /// <summary>Where the stacking rules close every stack to the container, opens the one from which the fewest must be taken.</summary>
    private int MakeRoom(int container, uint source)
    {
        for (int lifts = 1; lifts <= problem.Tiers; lifts++)
        {
            for (int stack = 0; stack < problem.Stacks; stack++)
            {
                int height = bay.Heights[stack] - lifts;
                if (height < 0 || source == 1u << stack || !bay.Allows(container, stack, height))
                    continue;
                while (bay.Heights[stack] > height && BestFit(bay.Top(stack), source | 1u << stack) is not Nowhere and var home)
                    bay.Relocate(stack, home);
                if (bay.Heights[stack] == height)
                    return stack;
            }
        }

        return Nowhere;
    }

    /// <summary>First moves those blockers onto the stack that would no longer fit there afterwards.</summary>
    private void FillGap<TCase>(int container, int from, int to)
        where TCase : struct, IRulesCase
    {
        int rank = problem.Rank[container];
        while (bay.Heights[to] < problem.Tiers - 1 && bay.Qualities[to] > rank)
        {
            int best = Nowhere, bestRank = rank, most = bay.Qualities[to];
            for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++)
            {
                int top = bay.Heights[stack] == 0 ? 0 : problem.Rank[bay.Top(stack)];
                if (top > bestRank && top <= most && top > bay.Qualities[stack] && stack != from && DelaysFew(stack, to)
                    && (!TCase.HasRules || FitsBetween(bay.Top(stack), container, to)))
                {
                    (best, bestRank) = (stack, top);
                }
            }

            if (best == Nowhere)
                return;
            bay.Relocate(best, to);
        }
    }

    private bool FitsBetween(int blocker, int container, int to) =>
        bay.Allows(blocker, to, bay.Heights[to]) && problem.StackingRules!.Allow(container, to, bay.Heights[to] + 1, blocker);

    // A blocker that is moved early keeps every truck waiting that comes before it is due.
    private bool DelaysFew(int from, int to) =>
        problem.Timeless || bay.Qualities[from] - bay.First < 6 || bay.Timetable.IdleSince(from, to) > 0;
}
