using System.Numerics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Which of the retrievals, or of the stackings, are made: all before the first, and a few after it.</summary>
/// <param name="First">The first service that is not made.</param>
/// <param name="Ahead">Bit k says whether the k-th after it is.</param>
internal readonly record struct Progress(int First, uint Ahead)
{
    public const int Reach = 32;

    /// <summary>The last service that is made, or the one before the first.</summary>
    public int Last => Ahead == 0 ? First - 1 : First + BitOperations.Log2(Ahead);

    /// <summary>Null if a service beyond its reach is made.</summary>
    public static Progress? Of(BlockState state, int first, int madeAfterIt)
    {
        uint ahead = 0;
        for (int k = 1; k < Reach && BitOperations.PopCount(ahead) < madeAfterIt; k++)
            ahead |= state.IsDone(first + k) ? 1u << k : 0;
        return BitOperations.PopCount(ahead) == madeAfterIt ? new(first, ahead) : null;
    }

    public bool Has(int service) => service < First || (service - First < Reach && (Ahead >> (service - First) & 1) != 0);

    /// <summary>How many of those after a service are made.</summary>
    public int MadeAfter(int service) => service - First + 1 < Reach ? BitOperations.PopCount(Ahead >> (service - First + 1)) : 0;

    public Progress With(int service)
    {
        ulong made = Ahead | 1u << (service - First);
        int run = BitOperations.TrailingZeroCount(~made);
        return new(First + run, (uint)(made >> run));
    }
}

/// <summary>A point in a schedule of the services alone: what is made, where the crane is, and after which step it is free.</summary>
internal readonly record struct Stage(Progress Retrievals, Progress Stackings, int At, int Step);
