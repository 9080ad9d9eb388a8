using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>Finds the bays whose stacks can still matter. No relocation is made in the others, and a key leaves them out.</summary>
/// <remarks>
/// Where relocations keep to their bay, a bay from which nothing more leaves, and into which nothing more can come, has no effect on
/// the rest: leave its relocations out of a plan, and that is legal and no dearer. In a sketched bay, nothing is put down any more
/// once nothing can come in and all that leaves is on top.
/// </remarks>
internal sealed class OpenBays(BlockProblem problem)
{
    private readonly bool[] open = new bool[problem.Map.Bays];

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<bool> Of(BlockState state, Sketch? sketch)
    {
        Array.Fill(open, !problem.Uses(Rules.OpenBays));
        for (int truck = state.First; truck < problem.Trucks; truck++)
        {
            if (state.Stacks.StackOf(truck) is >= 0 and int stack && problem.Map.BayOf(stack) is var bay)
                open[bay] |= sketch?.Covers(bay) != true || !state.Stacks.IsOnTop(truck);
        }

        for (int stacking = state.NextStacking; stacking < problem.Services.Length; stacking++)
        {
            if (state.IsDone(stacking))
                continue;
            int bay = problem.Stacking.HomeBay(problem.Services[stacking].Container);
            if (bay == BlockStackingRules.AnyBay)
            {
                Array.Fill(open, true);
                break;
            }

            open[bay] = true;
        }

        return open;
    }
}
