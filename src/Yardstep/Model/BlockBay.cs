namespace Yardstep;

/// <summary>One bay of a block. The bays cut <see cref="Instance.Stacks"/> into consecutive parts.</summary>
/// <param name="Stacks">How many stacks it has. They are its rows 1, 2, …, and its truck lane is row 0.</param>
public sealed record BlockBay(int Stacks)
{
    /// <summary>What people call it, or null for its number.</summary>
    public string? Name { get; init; }

    /// <summary>Its place along the block, in bay lengths, or null for its number, from 1.</summary>
    public int? Position { get; init; }
}
