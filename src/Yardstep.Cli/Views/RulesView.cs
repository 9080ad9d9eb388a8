using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;

namespace Yardstep.Cli.Views;

/// <summary>Says in a line each how a bay stands now, and which stacking rules and delay weights it has.</summary>
internal static class RulesView
{
    private const int MostNamed = 3, MostPartsForABlock = 6;

    public static void WriteNow(Terminal terminal, Bay bay)
    {
        var (now, containers) = (bay.Instance.Now, bay.Instance.Containers);
        if (now == 1)
            return;

        // Whoever has only an appointment has not come, even if it is over.
        int trucks = containers.Count(each => each.Departure < now && each.LatestDeparture is null);
        int incoming = containers.Count(each => each.Arrival < now && each.LatestArrival is null);
        string moment = bay.Clock is { } clock ? $"{clock.Format(now - 1)}, the start of step {now}" : $"step {now}";
        string toStack = incoming == 0 ? "" : $" and {Words.Count(incoming, "incoming container")}";
        terminal.WriteSentence($"Now is {moment}, with {Words.Count(trucks, "truck")}{toStack} waiting");
    }

    public static void WriteDelayWeights(Terminal terminal, Bay bay)
    {
        var weighted = bay.Instance.Containers.Where(container => container.DelayWeight != 1).GroupBy(container => container.DelayWeight);
        WriteLine(terminal, bay, "Delay weights", weighted.Select(same => $"{Words.Number(same.Key)} for {Some(same)}"));
    }

    public static void WriteStackingRules(Terminal terminal, Bay bay)
    {
        var containers = bay.Instance.Containers;
        var groups = containers.CountBy(container => container.Group ?? "").Where(group => group.Key != "").ToList();
        string[] ofGroups = groups.Count == 0 ? [] :
            [$"each only on its own group, of {Findings.List(groups.ConvertAll(group => SafeText.Quote(group.Key)), 2 * MostNamed)}"];

        // Thousands of containers share a few lists, and each bay has one for those that come in.
        var list = new StackList(bay);
        Dictionary<IReadOnlyList<int>, string> words = [];
        var own = containers.SelectMany(container => OwnRules(container, bay, InWords).Select(rule => (Rule: rule, Container: container)))
            .GroupBy(each => each.Rule, each => each.Container).Select(same => $"{Some(same)} {same.Key}");
        WriteLine(terminal, bay, "Stacking rules", [.. LowStacks(bay), .. ofGroups, .. own]);

        string InWords(IReadOnlyList<int> stacks) => words.TryGetValue(stacks, out string? known) ? known
            : words[stacks] = IsWholeBay(stacks, bay) ? "in a given bay" : $"on {SafeText.Escape(list.InWords(stacks))}";
    }

    /// <summary>The rules that decide where one container may be put.</summary>
    public static void WriteRulesOf(Terminal terminal, Bay bay, string id)
    {
        var container = bay.Instance.Containers.First(each => each.Id == id);
        string[] ofGroup = container.Group is { } group ? [$"only on the ground or on group {SafeText.Quote(group)}"]
            : bay.Instance.Containers.Any(other => other.Group is not null) ? ["only on the ground or on one without a group"]
            : [];
        string[] ofOthers = bay.Instance.Containers.Where(other => other.TopOnly && other.Id != id).ToList() is [_, ..] bare
            ? [$"not on {Some(bare)}"]
            : [];
        var own = OwnRules(
            container with { TopOnly = false }, bay, stacks => $"{(IsWholeBay(stacks, bay) ? "in" : "on")} {Stacks(stacks, bay)}");
        WriteLine(terminal, bay, $"The rules for {SafeText.Quote(id)}", [.. own, .. ofGroup, .. ofOthers, .. LowStacks(bay)]);
    }

    private static IEnumerable<string> OwnRules(Container container, Bay bay, Func<IReadOnlyList<int>, string> where)
    {
        if (container.AllowedStacks is { } allowed)
            yield return allowed.Count > 0 ? $"only {where(allowed)}" : container.Arrival is null ? "pinned" : "on no stack";
        if (container.MaxTier < bay.Instance.Tiers)
            yield return $"up to tier {container.MaxTier}";
        if (container.TopOnly)
            yield return "with nothing on top";
    }

    private static IEnumerable<string> LowStacks(Bay bay) => (bay.Instance.Heights ?? []).Index()
        .Where(stack => stack.Item < bay.Instance.Tiers)
        .GroupBy(stack => stack.Item, stack => stack.Index + 1)
        .Select(same => $"{Stacks([.. same], bay)} {(same.Key == 0 ? "closed" : $"up to tier {same.Key}")}");

    private static bool IsWholeBay(IReadOnlyList<int> stacks, Bay bay) =>
        bay.NamesBays && stacks.Distinct().CountBy(stack => bay.Instance.Layout.PlaceOf(stack).Bay).ToList() is [var (number, count)]
        && count == bay.Instance.Layout.Bays[number - 1].Stacks;

    private static string Stacks(IReadOnlyList<int> stacks, Bay bay) =>
        SafeText.Escape(new StackList(bay).InWords(stacks));

    private static string Some(IEnumerable<Container> containers) => containers.ToList() is var all && all.Count <= MostNamed
        ? string.Join(", ", all.Select(container => SafeText.Quote(container.Id)))
        : Words.Count(all.Count, "container");

    private static void WriteLine(Terminal terminal, Bay bay, string title, IEnumerable<string> parts)
    {
        if (bay.NamesBays && parts.ToList() is { Count: > MostPartsForABlock + 1 } all)
            parts = all.Take(MostPartsForABlock).Append($"and {all.Count - MostPartsForABlock} more");
        if (string.Join("; ", parts) is { Length: > 0 } text)
            terminal.WriteSentence($"{title}: {text}");
    }
}
