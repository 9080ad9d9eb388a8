using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>One way in which the services in play that have not passed the gate may fall due, in order of time.</summary>
internal sealed class Scenario(Outlook outlook, int seed)
{
    private readonly int[] services = [.. outlook.InPlay.Where(outlook.IsBeforeGate)];
    private readonly long[] events = new long[outlook.InPlay.Length];

    /// <summary>0 until the first draw, so that there is no news at all.</summary>
    public int Count { get; private set; }

    /// <summary>How many trucks come too late to be played.</summary>
    public int LeftOut { get; private set; }

    public int ServiceAt(int place) => (int)events[place];

    public int TimeAt(int place) => (int)(events[place] >> 32);

    /// <summary>The same seed and number give the same times, on any thread.</summary>
    /// <remarks>Each odd one mirrors the one before within every appointment, so that each order of two trucks is met as often.</remarks>
    public void Draw(int number)
    {
        ulong bits = SearchKey.Mix(SearchKey.Mix((ulong)seed + 1) + (ulong)(number / 2)), mirror = number % 2 == 0 ? 0 : ulong.MaxValue;
        Count = 0;
        foreach (int service in services)
        {
            bits = bits * 6364136223846793005 + 1442695040888963407;
            var times = outlook.Times[service];
            long time = times.First + (long)(((bits ^ mirror) >> 32) * (ulong)times.Length >> 32), next = time << 32 | (uint)service;
            if (time > outlook.LastTruck && service < outlook.Trucks)
                continue;

            // They are listed by their mean times, so each has only a short way to go.
            int at = Count++;
            for (; at > 0 && events[at - 1] > next; at--)
                events[at] = events[at - 1];
            events[at] = next;
        }

        LeftOut = services.Length - Count;
    }
}
