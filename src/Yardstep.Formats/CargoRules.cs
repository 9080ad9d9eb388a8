namespace Yardstep.Formats;

/// <summary>What the options have made of a table's sizes, reefers and dangerous goods. A result records it.</summary>
/// <param name="SeparatesSizes">Whether a container is put only on one of its own length.</param>
/// <param name="ReeferStacks">The stacks for reefers, from 1, or null for all.</param>
/// <param name="HazardStacks">The stacks for dangerous goods, likewise.</param>
internal sealed record CargoRules(bool SeparatesSizes, IReadOnlyList<int>? ReeferStacks, IReadOnlyList<int>? HazardStacks)
{
    public static CargoRules None { get; } = new(false, null, null);
}
