using System.Numerics;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>
/// Gives steps to moves that are decided out of order. A relocation is decided only when its container is in the way, and is
/// then put into the earliest idle step since its stacks were last touched. That is how a greedy plan comes to reposition.
/// </summary>
/// <remarks>Moves are ordered by turns: steps, with long idle stretches cut short so that the last 64 fit in one word.</remarks>
internal sealed class CraneTimetable
{
    private const int LongestIdle = 40;

    private PerStack<int> touchedAt;

    // Bit k is set if turn (next turn − 1 − k) is idle.
    private ulong idle;
    private int nextTurn;

    /// <summary>The first step after all moves so far.</summary>
    public int Step { get; private set; }

    /// <summary>The step of the last move that was put after all others.</summary>
    public int LastStep { get; private set; }

    public void Begin(int step)
    {
        (Step, nextTurn, idle) = (step, 1, 0);
        touchedAt = default;
    }

    /// <summary>How many idle steps there have been since the stack was last touched.</summary>
    public int IdleSince(int stack) => IdleSince(stack, stack);

    public int IdleSince(int stack, int other) => BitOperations.PopCount(IdleAfter(Math.Max(touchedAt[stack], touchedAt[other])));

    /// <summary>Times a service no earlier than its release, and returns its turn.</summary>
    public int Serve(int stack, int release)
    {
        int step = MoveTimes.StepOf(Step, release);
        if (step > Step)
        {
            int wait = Math.Min(step - Step, LongestIdle);
            (idle, nextTurn, Step) = (idle << wait | (1UL << wait) - 1, nextTurn + wait, step);
        }

        return touchedAt[stack] = Append();
    }

    /// <summary>Times a relocation later than turn <paramref name="after"/>, and returns its turn.</summary>
    public int Relocate(int from, int to, int after)
    {
        ulong usable = IdleAfter(Math.Max(after, Math.Max(touchedAt[from], touchedAt[to])));
        if (usable == 0)
            return touchedAt[from] = touchedAt[to] = Append();
        int bit = BitOperations.Log2(usable);
        idle ^= 1UL << bit;
        return touchedAt[from] = touchedAt[to] = nextTurn - 1 - bit;
    }

    private ulong IdleAfter(int turn) => nextTurn - 1 - turn >= 64 ? idle : idle & (1UL << (nextTurn - 1 - turn)) - 1;

    private int Append()
    {
        idle <<= 1;
        (LastStep, Step) = (Step, MoveTimes.FreeAfter(Step));
        return nextTurn++;
    }
}
