namespace Yardstep.Bench.Solvers;

/// <summary>Writes a classic bay for another program: a line of sizes, and then each stack's height and priorities.</summary>
internal static class CasertaVossText
{
    /// <param name="withTiers">Whether the height limit is among the sizes, as Jin and Tanaka have it.</param>
    public static string Of(Instance instance, bool withTiers = false)
    {
        var priorities = instance.Containers.ToDictionary(container => container.Id, container => container.Departure);
        var stacks = instance.Stacks.Select(stack => string.Join(' ', stack.Select(id => priorities[id]).Prepend(stack.Count)));
        return $"{instance.Stacks.Count} {(withTiers ? $"{instance.Tiers} " : "")}{priorities.Count}\n{string.Join('\n', stacks)}\n";
    }
}
