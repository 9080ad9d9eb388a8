using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A problem as the local search sees it. Those that stay get numbers of their own, after those that leave.</summary>
internal sealed class RoutingProblem
{
    /// <summary>The bay at the start.</summary>
    public PerSlot<byte> Slots;
    public PerStack<byte> Heights;

    /// <summary>Each container's slot at the start, or −1 if it is incoming.</summary>
    public PerContainer<short> StartSlot;
    public PerContainer<byte> Incoming;
    public PerContainer<byte> Place;

    /// <summary>Each container's number in the problem, by which its stacking rules go.</summary>
    public PerContainer<byte> Original;

    /// <summary>At 0 a relocation, at a container's number its retrieval, and 256 further on its stacking.</summary>
    public PerSlot<Job> Jobs;

    /// <summary>It takes the user's windows and not the narrowed ones, since the search passes through dearer plans.</summary>
    public RoutingProblem(Problem problem)
    {
        Problem = problem;
        var bay = new PackedBay(problem);
        int last = problem.Leaving;
        Heights = bay.Heights;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int slot = stack * PackedBay.Stride; slot <= bay.TopSlot(stack); slot++)
                StartSlot[Slots[slot] = Number(bay.Containers[slot])] = (short)slot;
        }

        Jobs[0] = new(0, null, 0);
        for (int c = 1; c <= problem.Leaving; c++)
            Jobs[c] = new(problem.Departure[c], problem.Numbering.Leaving[c - 1].MaxRetrievalDelay, problem.Delays.OfTruck[c]);
        for (int place = 0; place < problem.Incoming; place++)
        {
            byte container = Incoming[place] = Number(problem.IncomingContainer[place]);
            (StartSlot[container], Place[container]) = (-1, (byte)place);
            Jobs[Capacity.Containers + container] =
                new(problem.Arrival[place], problem.Numbering.Incoming[place].MaxStackingDelay, problem.Delays.OfIncoming[place]);
        }

        var weights = problem.Delays.Highest;
        GreatestWeight = Math.Max(Math.Max(1, weights.Relocation), Math.Max(weights.RetrievalDelay, weights.StackingDelay));
        Penalty = 2 * GreatestWeight;

        byte Number(byte container)
        {
            byte number = problem.Leaves(container) ? container : (byte)++last;
            Original[number] = container;
            return number;
        }
    }

    public Problem Problem { get; }
    public float GreatestWeight { get; }

    /// <summary>The price of each step by which a window is missed, and of each relocation over the cap.</summary>
    public float Penalty { get; }

    public readonly struct Job(int release, int? maxDelay, long price)
    {
        public readonly int Release = release;
        public readonly int Deadline = release + maxDelay ?? State.Problem.NoDeadline;

        /// <summary>The price of a step of waiting: exact, and as a weight to steer by.</summary>
        public readonly double Price = price;
        public readonly float Weight = price;
    }
}
