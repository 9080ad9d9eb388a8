using System.Numerics;

namespace Yardstep.State;

/// <summary>The stacks whose bits are set, for use in <c>foreach</c>.</summary>
internal struct StackSet(uint bits)
{
    public int Current { get; private set; }

    public readonly StackSet GetEnumerator() => this;

    public bool MoveNext()
    {
        if (bits == 0)
            return false;
        Current = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return true;
    }
}
