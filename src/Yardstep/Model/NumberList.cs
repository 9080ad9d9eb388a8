using System.Collections.ObjectModel;

namespace Yardstep;

/// <summary>A copy of some numbers that is equal to any other with the same ones, so that a record that holds it is a value.</summary>
internal sealed class NumberList(IEnumerable<int> numbers) : ReadOnlyCollection<int>([.. numbers])
{
    public override bool Equals(object? obj) => obj is NumberList other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this)}]";
}
