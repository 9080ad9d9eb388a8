using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>The places in a draft to which a stacking or a retrieval may be shifted, and what it would cost at each.</summary>
internal sealed class ServicePlaces(RoutingProblem routing, Dice dice)
{
    // The most moves that a service is shifted past at once, and how many more are timed to see what comes of it.
    private const int Reach = 16, Beyond = 4;

    private readonly Problem problem = routing.Problem;
    private readonly Timeline without = new(routing);
    private readonly float[] costs = new float[2 * Reach + 2];
    private float least;

    public int First { get; private set; }
    public int Last { get; private set; }

    /// <summary>The cost at a place, above that at the cheapest.</summary>
    public float this[int place] => costs[place - First] - least;

    /// <summary>For a container without such a service.</summary>
    public void Only(int first, int last) => (First, Last, costs[0], least) = (first, last, 0, 0);

    public void Find(Draft draft, Timeline timeline, int service, float noise)
    {
        var moves = draft.Moves;
        (First, Last) = (service, service + 1);
        if (moves[service].IsStacking)
            WidenWithinGroup(moves, service);
        else
            WidenWithinAllowance(draft, service);

        int end = Math.Min(moves.Length, Last + Beyond);
        without.ReadPart(timeline, moves, First, end, service - First);
        least = float.MaxValue;
        for (int i = 0; i <= Last - First; i++)
        {
            costs[i] = without.OfService(moves[First..end], service - First, i) + noise * dice.Fraction();
            least = costs[i] < least ? costs[i] : least;
        }
    }

    private void WidenWithinGroup(ReadOnlySpan<Draft.Entry> moves, int service)
    {
        int group = GroupOf(moves[service]);
        while (First > Math.Max(0, service - Reach) && MayPass(moves[First - 1]))
            First--;
        while (Last < Math.Min(moves.Length, service + Reach) && MayPass(moves[Last]))
            Last++;

        bool MayPass(Draft.Entry other) => !other.IsStacking || GroupOf(other) == group;
        int GroupOf(Draft.Entry stacking) => problem.GroupEnd[routing.Place[stacking.Container]];
    }

    private void WidenWithinAllowance(Draft draft, int service)
    {
        var moves = draft.Moves;
        int own = moves[service].Container, rank = problem.Rank[own];
        for (; First > Math.Max(0, service - Reach); First--)
        {
            int other = moves[First - 1].Container;
            if (moves[First - 1].IsRetrieval && problem.Rank[other] < rank && draft.Overtaken(other) >= problem.OwnAllowance[other])
                break;
        }

        for (int allowance = problem.OwnAllowance[own] - draft.Overtaken(own); Last < Math.Min(moves.Length, service + Reach); Last++)
        {
            if (moves[Last].IsRetrieval && problem.Rank[moves[Last].Container] > rank && allowance-- == 0)
                break;
        }
    }
}
