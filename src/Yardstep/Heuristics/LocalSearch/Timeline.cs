using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>The steps of a draft's moves, and what one more move would cost at each place among them.</summary>
/// <remarks>Place i is just before move i. These prices only steer, so they are approximate.</remarks>
internal sealed class Timeline(RoutingProblem routing)
{
    private Point[] points = [];

    public void Read(ReadOnlySpan<Draft.Entry> moves) => Read(moves, routing.Problem.FirstStep, without: -1, pushAtEnd: 0);

    /// <summary>Times a part of another timeline's moves as if one of them, counted in that part, were not there.</summary>
    public void ReadPart(Timeline whole, ReadOnlySpan<Draft.Entry> moves, int start, int end, int without) =>
        Read(moves[start..end], whole.points[start].Free, without, whole.points[end].Push);

    /// <summary>The delay that a relocation causes at a place: a step for each service until the crane is next idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Push(int place) => points[place].Push;

    /// <summary>The mean delay that the relocations among the moves cause.</summary>
    public float MeanPush(ReadOnlySpan<Draft.Entry> moves)
    {
        Read(moves);
        float sum = 0, relocations = 0;
        for (int place = 0; place < moves.Length; place++)
        {
            if (moves[place].IsRelocation)
                (sum, relocations) = (sum + Push(place), relocations + 1);
        }

        return sum / Math.Max(1, relocations);
    }

    /// <summary>What the service that was left out costs at a place, with the delay that it causes.</summary>
    public float OfService(ReadOnlySpan<Draft.Entry> moves, int service, int place)
    {
        ref var job = ref routing.Jobs[moves[service].Job];
        int step = MoveTimes.StepOf(points[place].Free, job.Release);
        float cost = job.Weight * (step - job.Release) + routing.Penalty * Math.Max(0, step - job.Deadline);
        for (int shift = MoveTimes.FreeAfter(step) - points[place].Free; ; place++)
        {
            ref var point = ref points[place];
            if (place == moves.Length || (shift == 1 && point.Step == point.Free))
                return cost + shift * point.Push;
            if ((shift -= point.Step - point.Free) <= 0)
                return cost;
            ref var later = ref routing.Jobs[place == service ? 0 : moves[place].Job];
            cost += later.Weight * shift + routing.Penalty * Math.Clamp(point.Step + shift - later.Deadline, 0, shift);
        }
    }

    /// <summary>The cost of the moves, and by how many steps and relocations they break the limits.</summary>
    public (double Cost, long Faults) Price(ReadOnlySpan<Draft.Entry> moves)
    {
        var problem = routing.Problem;
        (double delays, long faults) = (0, 0);
        int free = problem.FirstStep, relocations = moves.Length - problem.Leaving - problem.Incoming;
        foreach (var move in moves)
        {
            ref var job = ref routing.Jobs[move.Job];
            int step = Branchless.Max(free, job.Release);
            delays += job.Price * (step - job.Release);
            faults += Branchless.Max(0, step - job.Deadline);
            free = MoveTimes.FreeAfter(step);
        }

        return ((double)problem.Weights.Relocation * relocations + delays, faults + Math.Max(0, relocations - problem.MaxRelocations));
    }

    private void Read(ReadOnlySpan<Draft.Entry> moves, int free, int without, float pushAtEnd)
    {
        if (points.Length <= moves.Length)
            points = new Point[2 * moves.Length + 1];
        var timed = points.AsSpan(0, moves.Length + 1);
        float penalty = routing.Penalty;
        for (int i = 0; i < moves.Length; i++)
        {
            ref var job = ref routing.Jobs[i == without ? 0 : moves[i].Job];
            int step = Branchless.Max(free, job.Release);
            timed[i] = new Point { Free = free, Step = step, Push = step >= job.Deadline ? job.Weight + penalty : job.Weight };
            free = i == without ? free : MoveTimes.FreeAfter(step);
        }

        timed[^1] = new Point { Free = free, Step = free, Push = pushAtEnd };
        for (int i = moves.Length - 1; i >= 0; i--)
            timed[i].Push = pushAtEnd = timed[i].Step == timed[i].Free ? pushAtEnd + timed[i].Push : 0;
    }

    private struct Point
    {
        /// <summary>The first step at which the crane is free, and the step of the move.</summary>
        public int Free, Step;
        public float Push;
    }
}
