namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The steps from <paramref name="First"/> to <paramref name="Last"/>; none if the last comes before the first.</summary>
internal readonly record struct Window(int First, int Last)
{
    /// <summary>A last step that sets no limit, with room left to add to it.</summary>
    public const int Open = int.MaxValue / 4;

    public int Length => Math.Max(0, Last - First + 1);

    public IEnumerable<int> Steps => Enumerable.Range(First, Length);

    public bool Contains(int step) => First <= step && step <= Last;

    public Window EndingBy(int step) => new(First, Math.Min(Last, step));

    public Window Within(Window other) => new(Math.Max(First, other.First), Math.Min(Last, other.Last));

    public override string ToString() => $"{First}..{Last}";
}
