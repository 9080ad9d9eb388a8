using System.Runtime.InteropServices;

namespace Yardstep.State;

/// <summary>The whole of a block's state but its step and cost, and but the bays in which nothing more will happen.</summary>
/// <remarks>
/// <code>| the crane's place | the slot of each container that is told apart | the height of each stack |</code>
/// Containers that stay and have no stacking rule are alike. They fill the slots that the others leave, so the heights place them.
/// </remarks>
internal sealed class BlockKey : SearchKey
{
    private const byte Finished = byte.MaxValue, SetsAside = 64;

    private readonly BlockProblem problem;
    private readonly short[] toldApart;
    private readonly bool[] isPlain;

    public BlockKey(BlockProblem problem)
        : this(problem, ToldApart(problem))
    {
    }

    private BlockKey(BlockProblem problem, short[] toldApart)
        : base((sizeof(ushort) * (1 + toldApart.Length) + problem.Map.Stacks + 7) & ~7, spare: 0)
    {
        (this.problem, this.toldApart) = (problem, toldApart);
        isPlain = Array.ConvertAll(toldApart, c => !problem.Leaves(c) && problem.Stacking.IsPlain(c));
    }

    /// <param name="state">The state.</param>
    /// <param name="open">Whether each bay's stacks can still matter.</param>
    public void Read(BlockState state, ReadOnlySpan<bool> open)
    {
        (Cost, Step, Relocations) = (state.Cost, state.Step, problem.MaxRelocations < int.MaxValue ? state.Relocations : 0);
        var words = MemoryMarshal.Cast<byte, ushort>(Buffer.AsSpan());
        words[0] = (ushort)(problem.Timeless && problem.CraneTimeWeight == 0 ? 0 : state.At);
        for (int i = 0; i < toldApart.Length; i++)
        {
            // Of a plain container that comes in, only that it has come counts.
            int slot = state.Stacks.Slots[toldApart[i]];
            words[1 + i] = BlockState.Pack(isPlain[i] && slot != BlockStacks.Waiting ? BlockStacks.Gone : slot);
        }

        var heights = Buffer.AsSpan(sizeof(ushort) * (1 + toldApart.Length));
        state.Stacks.Heights.CopyTo(heights);
        for (int bay = 0; bay < open.Length; bay++)
        {
            if (!open[bay])
                heights[problem.Map.FirstStack(bay)..problem.Map.FirstStack(bay + 1)].Fill(Finished);
            else if (state.SetsAside(bay))
                heights[problem.Map.FirstStack(bay)] |= SetsAside;
        }

        ulong hash = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(Bytes))
            hash = (ulong.RotateLeft(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
        Hash = Mix(hash);
    }

    private static short[] ToldApart(BlockProblem problem) =>
    [
        .. from c in Enumerable.Range(0, problem.Containers.Length)
           where problem.Leaves(c) || problem.StackingOf[c] >= 0 || !problem.Stacking.IsPlain(c)
           select (short)c,
    ];
}
