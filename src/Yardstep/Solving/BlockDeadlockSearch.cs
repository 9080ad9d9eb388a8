using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>
/// The <see cref="DeadlockSearch"/> for a block that no one bay explains. It goes depth first and keeps only a hash of each state, since a
/// state may be large. It only chooses whom to name: that there is no plan is proved already.
/// </summary>
internal sealed class BlockDeadlockSearch
{
    private const int QuickStates = 20_000;
    private const int BytesPerState = 300;

    // Stands for the stack that a stacking comes from, or a retrieval goes to.
    private const int Lane = -1;

    private readonly Instance block;
    private readonly SolveOptions options;
    private readonly Budget budget;
    private readonly Container[] containers;
    private readonly int[] ranks, allowances, trucks, incoming, stackOf;
    private readonly List<int>[] stacks;
    private readonly bool[] gone, everRetrieved, everStacked;
    private readonly HashSet<ulong> seen = [];
    private ulong hash;
    private int jobsLeft;

    public BlockDeadlockSearch(SearchRequest infeasible, Budget budget)
    {
        (block, options, this.budget) = (infeasible.Instance, infeasible.Options, budget);
        containers = [.. block.Containers];
        var order = new Ranks(block);
        var indexOf = containers.Select((container, index) => (container.Id, index)).ToDictionary();
        ranks = [.. containers.Select(container => order.Of(container.Id))];
        allowances = [.. containers.Select(container => order.Leaves(container.Id) ? order.MayBeOvertakenBy(container.Id) : 0)];
        (trucks, incoming) = (block.IndexesInOrderOf(container => container.Departure), block.IndexesInOrderOf(each => each.Arrival));
        stacks = [.. block.Stacks.Select(ids => ids.Select(id => indexOf[id]).ToList())];
        stackOf = [.. containers.Select(_ => Lane)];
        foreach (var (stack, held) in stacks.Index())
            held.ForEach(container => stackOf[container] = stack);
        (gone, everRetrieved, everStacked) = (new bool[containers.Length], new bool[containers.Length], new bool[containers.Length]);
        jobsLeft = trucks.Length + incoming.Length;
    }

    /// <param name="ifComplete">The stop reason to give if no limit ends this search: one may have ended an earlier part.</param>
    public Conflict Conflict(StopReason ifComplete)
    {
        var furthest = (JobsLeft: jobsLeft, Buried: NextToLeave().ToList(), Unstacked: NextToStack().ToList());
        Stack<(IEnumerator<Transfer> Untried, Transfer? Made)> path = new([(Moves().GetEnumerator(), null)]);
        StopReason? limit = null;
        seen.Add(hash);
        while (path.TryPeek(out var at) && (limit = Limit()) is null)
        {
            if (!at.Untried.MoveNext())
            {
                if (path.Pop().Made is { } made)
                    Undo(made);
                continue;
            }

            var move = at.Untried.Current;
            Make(move);
            if (!seen.Add(hash))
            {
                Undo(move);
                continue;
            }

            budget.Charge(1);
            path.Push((Moves().GetEnumerator(), move));
            if (jobsLeft < furthest.JobsLeft)
                furthest = (jobsLeft, [.. NextToLeave()], [.. NextToStack()]);
        }

        return furthest.JobsLeft == 0
            ? throw Solver.Defect("it proved that there is no plan, yet there is one")
            : Blame(furthest.Buried, furthest.Unstacked, limit ?? ifComplete);
    }

    // One is added since the mix of 0 is 0, which would leave no trace in the hash.
    private static ulong HashOf(int container, int under) => SearchKey.Mix((ulong)(container + 1) << 32 | (uint)under);

    private StopReason? Limit() =>
        options.Explain == ExplainEffort.Quick && seen.Count > QuickStates ? StopReason.NodeLimit
        : (long)seen.Count * BytesPerState >> 20 >= options.MemoryLimitMegabytes ? StopReason.MemoryLimit
        : budget.Spent;

    /// <summary>Of the jobs that come next, one that no order of moves ever does is the clearest to blame.</summary>
    private Conflict Blame(List<int> buried, List<int> unstacked, StopReason stopReason)
    {
        var (container, isBuried, _) = buried.Select(each => (each, true, IsEverDone: everRetrieved[each]))
            .Concat(unstacked.OrderDescending().Select(each => (each, false, IsEverDone: everStacked[each])))
            .MinBy(job => job.IsEverDone);
        string id = containers[container].Id;
        return new(block.HasStackingRules ? ConflictCause.StackingRules : ConflictCause.TooFull, stopReason)
        {
            Containers = block.HasStackingRules && !isBuried ? [id] : [],
            Unreachable = isBuried ? id : null,
            Unstackable = isBuried ? null : id,
        };
    }

    /// <summary>Those of the earliest rank that are in the block.</summary>
    private IEnumerable<int> NextToLeave()
    {
        int first = Array.FindIndex(trucks, truck => !gone[truck]);
        return first < 0 ? []
            : trucks.Skip(first).TakeWhile(truck => ranks[truck] == ranks[trucks[first]]).Where(truck => stackOf[truck] != Lane);
    }

    private IEnumerable<int> NextToStack()
    {
        int first = Array.FindIndex(incoming, IsWaiting);
        return first < 0 ? [] : incoming.Skip(first).TakeWhile(each => ArrivalOf(each) == ArrivalOf(incoming[first])).Where(IsWaiting);

        bool IsWaiting(int container) => stackOf[container] == Lane && !gone[container];
        int? ArrivalOf(int container) => containers[container].Arrival;
    }

    /// <summary>Every legal move, first those that get on. The block must be in the same state whenever the next is read.</summary>
    private IEnumerable<Transfer> Moves()
    {
        int latestRank = int.MaxValue;
        foreach (int truck in trucks.Where(truck => !gone[truck]).TakeWhile(truck => ranks[truck] <= latestRank))
        {
            if (stackOf[truck] != Lane && stacks[stackOf[truck]][^1] == truck)
                yield return new(truck, stackOf[truck], Lane);
            if (allowances[truck] == 0)
                latestRank = ranks[truck];
        }

        var digs = NextToLeave().Where(truck => stacks[stackOf[truck]][^1] != truck).Select(truck => stackOf[truck]);
        var others = Enumerable.Range(0, block.Relocations == RelocationRule.Restricted ? 0 : stacks.Length);
        var moves = digs.SelectMany(from => Placings(stacks[from][^1]))
            .Concat(NextToStack().SelectMany(Placings))
            .Concat(others.Where(from => stacks[from].Count > 0).SelectMany(from => Placings(stacks[from][^1])));
        foreach (var move in moves)
            yield return move;
    }

    private IEnumerable<Transfer> Placings(int container)
    {
        var (layout, moved, from) = (block.Layout, containers[container], stackOf[container]);
        int? bay = from == Lane || layout.Crane.AcrossBays ? null : layout.PlaceOf(from + 1).Bay;
        var (first, count) = bay is { } own ? (layout.StackAt(own, 1) - 1, layout.Bays[own - 1].Stacks) : (0, stacks.Length);
        return Enumerable.Range(first, count).Where(to => to != from && MayPut(to)).Select(to => new Transfer(container, from, to));

        bool MayPut(int to) => stacks[to].Count < Math.Min(block.Heights?[to] ?? block.Tiers, moved.MaxTier ?? block.Tiers)
            && moved.AllowedStacks?.Contains(to + 1) != false
            && (stacks[to] is not [.., var under] || (!containers[under].TopOnly && containers[under].Group == moved.Group));
    }

    private void Make(Transfer move)
    {
        Carry(move.Container, move.From, move.To);
        everStacked[move.Container] |= move.From == Lane;
        everRetrieved[move.Container] |= move.To == Lane;
        Count(move, 1);
    }

    private void Undo(Transfer move)
    {
        Carry(move.Container, move.To, move.From);
        Count(move, -1);
    }

    /// <summary>The hash is of what each container lies on: another one, a stack's ground, or itself once it has left.</summary>
    private void Carry(int container, int from, int to)
    {
        if (from != Lane)
        {
            stacks[from].RemoveAt(stacks[from].Count - 1);
            hash ^= HashOf(container, stacks[from] is [.., var under] ? under : ~from);
        }

        if (to != Lane)
        {
            hash ^= HashOf(container, stacks[to] is [.., var under] ? under : ~to);
            stacks[to].Add(container);
        }

        stackOf[container] = to;
    }

    private void Count(Transfer move, int times)
    {
        jobsLeft -= move.From == Lane || move.To == Lane ? times : 0;
        if (move.To != Lane)
            return;
        hash ^= HashOf(move.Container, move.Container);
        gone[move.Container] = times > 0;
        for (int place = 0; ranks[trucks[place]] < ranks[move.Container]; place++)
            allowances[trucks[place]] -= gone[trucks[place]] ? 0 : times;
    }

    private readonly record struct Transfer(int Container, int From, int To);
}
