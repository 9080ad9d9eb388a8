using Yardstep.Expectation;

namespace Yardstep.Tests.Expectation;

/// <summary>Goes through every order and every choice, and prunes nothing. It shares no code with the search.</summary>
/// <remarks>
/// A stack is a string, with a character for each container's departure. The containers that have been shown are renamed to characters
/// before any departure, in their order.
/// </remarks>
internal sealed class ExhaustiveExpectation(Instance instance, Reveal reveal)
{
    private const char FirstShown = 'A', Unshown = 'a', Stays = '~';

    private readonly Dictionary<string, double> values = [];

    /// <summary>Null if every policy may be left without a legal move.</summary>
    public static double? Of(Instance instance, Reveal reveal)
    {
        var names = instance.Containers.ToDictionary(container => container.Id, container => (char?)(Unshown + container.Departure));
        string[] stacks = [.. instance.Stacks.Select(ids => string.Concat(ids.Select(id => names[id] ?? Stays)))];
        double value = new ExhaustiveExpectation(instance, reveal).Value(stacks);
        return double.IsFinite(value) ? value : null;
    }

    private static string[] With(string[] stacks, int stack, string contents) => [.. stacks[..stack], contents, .. stacks[(stack + 1)..]];

    private double Value(string[] stacks)
    {
        string key = string.Join(' ', stacks);
        if (values.TryGetValue(key, out double known))
            return known;
        char first = string.Concat(stacks).Append(Stays).Min();
        return values[key] = first == Stays ? 0 : first >= Unshown ? Show(stacks, first, FirstShown) : Dig(stacks, first);
    }

    private double Show(string[] stacks, char rank, char name)
    {
        if (!stacks.Any(stack => stack.Contains(rank)) || (reveal == Reveal.Online && name > FirstShown))
            return Value(stacks);
        return Enumerable.Average(
            from stack in Enumerable.Range(0, stacks.Length)
            from tier in Enumerable.Range(0, stacks[stack].Length)
            where stacks[stack][tier] == rank
            select Show(With(stacks, stack, stacks[stack][..tier] + name + stacks[stack][(tier + 1)..]), rank, (char)(name + 1)));
    }

    private double Dig(string[] stacks, char target)
    {
        int source = Array.FindIndex(stacks, stack => stack.Contains(target));
        char top = stacks[source][^1];
        string[] lifted = With(stacks, source, stacks[source][..^1]);
        return top == target ? Value(lifted) : Enumerable.Range(0, stacks.Length)
            .Where(stack => stack != source && stacks[stack].Length < (instance.Heights?[stack] ?? instance.Tiers))
            .Select(stack => 1 + Value(With(lifted, stack, lifted[stack] + top)))
            .Append(double.PositiveInfinity).Min();
    }
}
