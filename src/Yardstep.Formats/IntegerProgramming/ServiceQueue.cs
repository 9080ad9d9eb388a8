namespace Yardstep.Formats.IntegerProgramming;

/// <summary>
/// The retrievals, or the stackings, seen as places in a queue. Their total delay, in steps, depends on when each place is
/// served and not on who holds it, so these bounds hold in whatever order the containers are served.
/// </summary>
internal sealed class ServiceQueue
{
    private readonly int[] earliest;

    /// <param name="now">The first step in which the crane is free.</param>
    /// <param name="releases">The first step at which each container can be served.</param>
    /// <param name="delaysCountFrom">The sum of the steps from which their delays count.</param>
    /// <param name="otherMovesBefore">How many other moves must be made before a place, counted from 1, is served.</param>
    public ServiceQueue(int now, IEnumerable<int> releases, long delaysCountFrom, Func<int, int> otherMovesBefore)
    {
        earliest = [.. releases.Order()];
        for (int place = 1, previous = 0; place <= earliest.Length; place++)
        {
            int step = Math.Max(earliest[place - 1], Math.Max(previous + 1, now - 1 + place + otherMovesBefore(place)));
            previous = earliest[place - 1] = step;
        }
        LeastDelay = earliest.Sum(step => (long)step) - delaysCountFrom;
    }

    public long LeastDelay { get; }

    public int Earliest(int place) => earliest[place - 1];

    /// <summary>The last step at which a place can be served if the total delay is at most the least plus the slack.</summary>
    public int Latest(int place, int slack)
    {
        if (slack >= Window.Open)
            return Window.Open;
        int low = Earliest(place), high = low + slack;
        while (low < high)
        {
            int middle = high - (high - low) / 2;
            (low, high) = ExtraDelay(place, middle) <= slack ? (middle, high) : (low, middle - 1);
        }
        return low;
    }

    // Serving a place late holds up every place behind it.
    private long ExtraDelay(int place, int step) =>
        earliest.Skip(place - 1).Select((least, behind) => Math.Max(0L, step + behind - least)).Sum();
}
