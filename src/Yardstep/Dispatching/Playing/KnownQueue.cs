namespace Yardstep.Dispatching;

/// <summary>The trucks, or the incoming containers, whose time is known and that are not yet served, in order of rank.</summary>
internal sealed class KnownQueue(int capacity, int unannounced)
{
    private readonly Entry[] entries = new Entry[capacity];
    private int front, end;

    /// <summary>How many more are to come, in play or not, whose time is not known.</summary>
    public int Unannounced { get; set; } = unannounced;

    public int Count => end - front;

    public ref Entry this[int place] => ref entries[front + place];

    public KnownQueue Clone()
    {
        var copy = new KnownQueue(entries.Length, Unannounced);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(KnownQueue other)
    {
        other.entries.AsSpan(other.front, other.Count).CopyTo(entries);
        (front, end, Unannounced) = (0, other.Count, other.Unannounced);
    }

    public void Add(Entry entry)
    {
        int at = end++;
        for (; at > front && entries[at - 1].IsAfter(entry); at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }

    /// <summary><see cref="Count"/> if it is not there.</summary>
    public int PlaceOf(int service)
    {
        int place = 0;
        while (place < Count && this[place].Service != service)
            place++;
        return place;
    }

    public bool Contains(int service) => PlaceOf(service) < Count;

    public void RemoveAt(int place)
    {
        for (; place > 0; place--)
            this[place] = this[place - 1];
        front++;
    }

    /// <param name="Service">Its number.</param>
    /// <param name="Time">Its true departure or arrival.</param>
    /// <param name="Tie">Ranks equal times. Those that are equal in both share a rank.</param>
    /// <param name="Allowance">How many more of a later rank may be served before it.</param>
    public record struct Entry(int Service, int Time, int Tie, int Allowance)
    {
        public readonly bool IsAfter(in Entry other) => Time > other.Time || (Time == other.Time && Tie > other.Tie);
    }
}
