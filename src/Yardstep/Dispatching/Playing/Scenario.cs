using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>One way in which the services in play may fall due, in order of time.</summary>
internal sealed class Scenario(Appointment[] appointments, int[] services, int seed)
{
    private readonly long[] events = new long[services.Length];

    public Scenario(Outlook outlook, int seed)
        : this(outlook.Times, [.. outlook.InPlay.Where(outlook.IsBeforeGate)], seed)
    {
    }

    public static Scenario WithoutNews { get; } = new([], [], 0);

    public int Count => services.Length;

    public int ServiceAt(int place) => (int)events[place];

    public int TimeAt(int place) => (int)(events[place] >> 32);

    /// <summary>The same seed and number give the same times, on any thread.</summary>
    /// <remarks>Each odd one mirrors the one before within every appointment, so that each order of two trucks is met as often.</remarks>
    public void Draw(int number)
    {
        ulong bits = StateKey.Mix(StateKey.Mix((ulong)seed + 1) + (ulong)(number / 2)), mirror = number % 2 == 0 ? 0 : ulong.MaxValue;
        for (int drawn = 0; drawn < services.Length; drawn++)
        {
            bits = bits * 6364136223846793005 + 1442695040888963407;
            var times = appointments[services[drawn]];
            long next = (times.First + (long)(((bits ^ mirror) >> 32) * (ulong)times.Length >> 32)) << 32 | (uint)services[drawn];

            // They are listed by their mean times, so each has only a short way to go.
            int at = drawn;
            for (; at > 0 && events[at - 1] > next; at--)
                events[at] = events[at - 1];
            events[at] = next;
        }
    }
}
