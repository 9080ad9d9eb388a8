using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats;

/// <summary>Puts the library's messages, which know only steps and stack numbers, into the terms of a bay's file.</summary>
internal static class BayTerms
{
    private const string Terms =
        @"'.*'|\bno stack (?<unknown>-?[0-9]+); .*[0-9]|\bstack (?<stack>-?[0-9]+)\b|\bstep (?<step>[0-9]{1,10})\b";

    // In a block a container's own bay is a long list of stacks, and a number of steps says little.
    private const string BlockTerms =
        @"\bstack (?<listed>[0-9]{1,4})(?: or stack (?<listed>[0-9]{1,4}))+\b|\b(?<steps>[0-9]{1,9}) steps?\b"
        + @"|(?<= and )(?<steps>[0-9]{1,9})(?= for the move)";

    // A quoted id is cut short, but each of its characters may be spelt out.
    private const int LongestQuote = 500;

    /// <summary>A message for people: stacks go by their labels, and each step has its time, as in "step 4 (09:16)".</summary>
    public static string WithLabelsAndTimes(this Bay bay, string message) => Reworded(message, bay, bay.Clock, bay.SecondsPerStep);

    /// <summary>A message for JSON, where times are steps.</summary>
    public static string WithLabels(this Bay bay, string message) => Reworded(message, bay, clock: null, secondsPerStep: null);

    private static string Reworded(string message, Bay bay, Clock? clock, decimal? secondsPerStep)
    {
        if (clock is null && secondsPerStep is null && !bay.HasOwnLabels)
            return message;

        // An id may read like a step or a stack, and may hold a quote, so the bay's own are passed over whole.
        var quoted = QuotedIn(message).Where(bay.QuotedIds.Contains).Distinct().OrderByDescending(id => id.Length).Select(Regex.Escape);
        return Regex.Replace(message, string.Join('|', quoted.Append(bay.Instance.IsBlock ? $"{BlockTerms}|{Terms}" : Terms)), match =>
            NumberIn(match, "step") is { } step ? match.Value + TimeOf(step)
            : NumberIn(match, "steps") * secondsPerStep is { } seconds ? Seconds(seconds)
            : !bay.HasOwnLabels ? match.Value
            : match.Groups["listed"].Success ? NameOfAll(match.Groups["listed"].Captures, bay)
            : NumberIn(match, "stack") is { } stack ? NameOf(stack, bay)
            : NumberIn(match, "unknown") is { } number ? NoSuchStack(number, bay)
            : match.Value);

        string TimeOf(int step) => step > 2L * bay.Instance.MostSteps ? ""
            : clock is not null ? $" ({clock.Format(step)})"
            : secondsPerStep < 1 ? $" ({Seconds(step * secondsPerStep.Value)})"
            : "";
    }

    private static IEnumerable<string> QuotedIn(string message)
    {
        int[] quotes = [.. Enumerable.Range(0, message.Length).Where(at => message[at] == '\'')];
        return quotes.Index().SelectMany(open => quotes.Skip(open.Index + 1).TakeWhile(close => close - open.Item <= LongestQuote)
            .Select(close => message[open.Item..(close + 1)]));
    }

    private static string Seconds(decimal seconds) => FormattableString.Invariant($"{Decimals.Trimmed(seconds)} s");

    private static int? NumberIn(Match match, string name) =>
        int.TryParse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture, out int number) ? number : null;

    // A plan may name a stack that is not there, and its number must not pass for a label.
    private static string NameOf(int stack, Bay bay) => stack >= 1 && stack <= bay.StackLabels.Count
        ? SafeText.Escape(bay.StackText(stack))
        : FormattableString.Invariant($"stack number {stack}");

    private static string NameOfAll(CaptureCollection numbers, Bay bay) =>
        SafeText.Escape(new StackList(bay).InWords([.. numbers.Select(each => int.Parse(each.ValueSpan, CultureInfo.InvariantCulture))]));

    private static string NoSuchStack(int number, Bay bay) => $"no {NameOf(number, bay)}; a plan numbers the stacks "
        + SafeText.Escape(bay.NamesBays ? $"{bay.StackLabels[0]} to {bay.StackLabels[^1]}" : string.Join(", ", bay.StackLabels))
        + $" from 1 to {bay.StackLabels.Count}";
}
