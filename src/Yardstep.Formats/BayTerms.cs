using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats;

/// <summary>Puts the library's messages, which know only steps and stack numbers, into the terms of a bay's file.</summary>
internal static class BayTerms
{
    private const string Terms =
        @"'.*'|\bno stack (?<unknown>-?[0-9]+); .*[0-9]|\bstack (?<stack>-?[0-9]+)\b|\bstep (?<step>[0-9]{1,7})\b";

    /// <summary>A message for people: stacks go by their labels, and each step has its time, as in "step 4 (09:16)".</summary>
    public static string WithLabelsAndTimes(this Bay bay, string message) => Reworded(message, bay, bay.Clock);

    /// <summary>A message for JSON, where times are steps.</summary>
    public static string WithLabels(this Bay bay, string message) => Reworded(message, bay, clock: null);

    private static string Reworded(string message, Bay bay, Clock? clock)
    {
        if (clock is null && !bay.HasOwnLabels)
            return message;

        // An id may read like a step or a stack, and may hold a quote, so the bay's own are passed over whole.
        var quoted = bay.Instance.Containers.Select(container => SafeText.Quote(container.Id))
            .Where(id => message.Contains(id, StringComparison.Ordinal))
            .OrderByDescending(id => id.Length)
            .Select(Regex.Escape);
        return Regex.Replace(message, string.Join('|', quoted.Append(Terms)), match =>
            NumberIn(match, "step") is <= 2 * Limits.Steps and int step && clock is not null ? $"{match.Value} ({clock.Format(step)})"
            : !bay.HasOwnLabels ? match.Value
            : NumberIn(match, "stack") is { } stack ? NameOf(stack, bay)
            : NumberIn(match, "unknown") is { } number ? NoSuchStack(number, bay)
            : match.Value);
    }

    private static int? NumberIn(Match match, string name) =>
        int.TryParse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture, out int number) ? number : null;

    // A plan may name a stack that is not there, and its number must not pass for a label.
    private static string NameOf(int stack, Bay bay) => stack >= 1 && stack <= bay.StackLabels.Count
        ? $"stack {SafeText.Escape(bay.LabelOf(stack))}"
        : FormattableString.Invariant($"stack number {stack}");

    private static string NoSuchStack(int number, Bay bay) =>
        $"no {NameOf(number, bay)}; a plan numbers the stacks {SafeText.Escape(string.Join(", ", bay.StackLabels))} "
        + $"from 1 to {bay.StackLabels.Count}";
}
