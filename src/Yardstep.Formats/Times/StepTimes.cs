using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Times;

/// <summary>Adds clock times to the library's messages, which know only steps.</summary>
internal static partial class StepTimes
{
    /// <summary>A message in which each step is followed by its time: "step 4 (09:16)".</summary>
    public static string AddedTo(string message, Bay bay) =>
        bay.Clock is not { } clock ? message : QuoteOrStep().Replace(message, match =>
            int.TryParse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture, out int step) && step <= 2 * Limits.Steps
                ? $"{match.Value} ({clock.Format(step)})"
                : match.Value);

    // Quoted ids are matched too, so that they are passed over whole.
    [GeneratedRegex(@"'[^']*'|\bstep ([0-9]{1,7})\b")]
    private static partial Regex QuoteOrStep();
}
