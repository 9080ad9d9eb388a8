using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Turns the jobs of one region into moves. Each container lands where it did before, while that is still a good place.</summary>
internal sealed class RegionReplay
{
    /// <summary>So many of a container's landings are remembered. Any further ones follow the rule of thumb.</summary>
    private const int Remembered = 4;

    private readonly BlockProblem problem;
    private readonly BlockMap map;
    private readonly BlockStacks start;
    private readonly BlockStacks stacks;
    private readonly LandingChooser chooser;
    private readonly Random random;
    private readonly int[] landingsMade;
    private readonly List<int> landed = [];
    private readonly List<int> candidates = [];
    private int[] bays = [];
    private Change change;
    private JobWork work;

    public RegionReplay(BlockProblem problem, Random random)
    {
        (this.problem, this.random, map) = (problem, random, problem.Map);
        (start, stacks) = (new(problem), new(problem));
        chooser = new(problem, stacks);
        landingsMade = new int[problem.Containers.Length];
        Choices = new Choice[problem.Containers.Length * Remembered];
    }

    /// <summary>For each container, where its first few landings were.</summary>
    public Choice[] Choices { get; }

    /// <summary>The landings since the list was cleared, as indexes into <see cref="Choices"/> with their new values.</summary>
    public List<(int Index, Choice Choice)> Landings { get; } = [];

    /// <summary>Gets the moves, if set.</summary>
    public List<BlockMove>? Moves { get; set; }

    public long Effort { get; private set; }

    /// <summary>Takes over the landings of a plan.</summary>
    public void Remember(ReadOnlySpan<BlockMove> plan)
    {
        Array.Fill(Choices, new(LandingChooser.None, false));
        Reset([]);
        foreach (var move in plan)
        {
            if (!move.IsRetrieval && NextLanding(move.Container) is >= 0 and int index)
                Choices[index] = new(move.To, CoversByChoice: true);
        }
    }

    public void KeepLandings()
    {
        foreach (var (index, choice) in Landings)
            Choices[index] = choice;
    }

    /// <summary>Puts some bays back as they were at first.</summary>
    public void Reset(int[] region, Change toTry = default)
    {
        foreach (int container in landed)
        {
            landingsMade[container] = 0;
            if (problem.StackingOf[container] >= 0)
                stacks.Slots[container] = BlockStacks.Waiting;
        }

        landed.Clear();
        foreach (int bay in region)
            stacks.CopyFrom(start, map.FirstStack(bay), map.FirstStack(bay + 1));
        Effort += 2 * region.Length;
        change = toTry;
    }

    /// <summary>Makes the next job, within the given bays. Null if a container finds no place, or is not there yet.</summary>
    public JobWork? Make(Job job, int[] region)
    {
        (bays, work) = (region, default);
        int container = job.Container, from = stacks.StackOf(container);
        Effort++;
        if (job.Service >= problem.Trucks)
            return Put(container, -1) ? work : null;
        if (!job.IsService && (from < 0 || (job.Service == Job.Dig && !stacks.IsInTheWay(container))))
            return work;
        if (from < 0)
            return null;
        while (!stacks.IsOnTop(container))
        {
            if (!Put(stacks.Top(from), from))
                return null;
        }

        if (!job.IsService)
            return Put(container, from) ? work : null;
        stacks.Pop(from);
        stacks.Slots[container] = BlockStacks.Gone;
        Add(from, map.LaneOf(map.BayOf(from)), problem.Crane.Retrieve, BlockMove.Retrieve(container, from));
        return work;
    }

    private bool Put(int container, int from)
    {
        int index = NextLanding(container);
        var choice = index < 0 ? ByRule(container, from)
            : change.IsOf(index) ? AtRandom(container, from, Choices[index].Stack)
            : AsBefore(container, from, Choices[index]);
        if (choice.Stack == LandingChooser.None)
            return false;
        if (index >= 0)
            Landings.Add((index, choice));
        if (from >= 0)
            stacks.Pop(from);
        stacks.Push(choice.Stack, container);
        var move = BlockMove.Put(container, from, choice.Stack);
        Add(from >= 0 ? from : map.LaneOf(map.BayOf(move.To)), move.To, from >= 0 ? problem.Crane.Relocate : problem.Crane.Stack, move);
        return true;
    }

    private int NextLanding(int container)
    {
        if (landingsMade[container] == 0)
            landed.Add(container);
        return landingsMade[container]++ is var made && made < Remembered ? container * Remembered + made : -1;
    }

    private Choice AsBefore(int container, int from, Choice before)
    {
        int stack = before.Stack;
        bool isInReach = stack != LandingChooser.None && stack != from && Reaches(from, stack) && bays.Contains(map.BayOf(stack));
        if (!isInReach || !stacks.Takes(stack, container))
            return ByRule(container, from);
        if (chooser.IsClean(stack, container))
            return new(stack, CoversByChoice: false);
        var other = ByRule(container, from);
        bool hasCleanHome = chooser.IsClean(other.Stack, container);
        return hasCleanHome && !before.CoversByChoice ? other : new(stack, hasCleanHome || before.CoversByChoice);
    }

    private Choice ByRule(int container, int from)
    {
        (int Stack, float Score) best = (LandingChooser.None, 0);
        foreach (int bay in bays)
        {
            if (Reaches(from, map.FirstStack(bay)))
                chooser.Consider(container, from >= 0 ? from : map.Anywhere, bay, ref best);
            Effort += 2;
        }

        return new(best.Stack, CoversByChoice: false);
    }

    /// <summary>Another stack than before: the nearer of two that are drawn, and mostly a clean one if there is any.</summary>
    private Choice AtRandom(int container, int from, int before)
    {
        int clean = 0;
        candidates.Clear();
        foreach (int bay in bays)
        {
            for (int stack = map.FirstStack(bay); stack < map.FirstStack(bay + 1) && Reaches(from, stack); stack++)
            {
                if (stack != from && stack != before && stacks.Takes(stack, container))
                    candidates.Insert(chooser.IsClean(stack, container) ? clean++ : candidates.Count, stack);
            }
        }

        int count = clean > 0 && random.Next(8) > 0 ? clean : candidates.Count;
        if (count == 0)
            return new(LandingChooser.None, false);
        int one = candidates[random.Next(count)], other = candidates[random.Next(count)];
        int chosen = from >= 0 && map.Travel(from, other) < map.Travel(from, one) ? other : one;
        return new(chosen, !chooser.IsClean(chosen, container));
    }

    private bool Reaches(int from, int stack) => from < 0 || problem.Crane.AcrossBays || map.BayOf(from) == map.BayOf(stack);

    private void Add(int pickUp, int drop, int handling, BlockMove move)
    {
        var (first, before) = work.Steps == 0 ? (pickUp, 0) : (work.PickUp, work.Steps + map.Travel(work.Drop, pickUp));
        work = new(first, drop, before + handling + map.Travel(pickUp, drop), work.Relocations + (move.IsRelocation ? 1 : 0));
        Moves?.Add(move);
    }

    /// <summary>Where a container landed, and whether it covered something that leaves earlier although it need not have.</summary>
    public readonly record struct Choice(int Stack, bool CoversByChoice);

    /// <summary>One landing that is to go elsewhere, by its index in <see cref="Choices"/>. By default there is none.</summary>
    public readonly struct Change(int index)
    {
        private readonly int indexPlusOne = index + 1;

        public bool IsOf(int landing) => landing + 1 == indexPlusOne;
    }
}
