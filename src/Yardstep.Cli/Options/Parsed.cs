using System.CommandLine;
using System.Globalization;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Options;

/// <summary>Makes options whose errors name the option, the value and what was expected. One that is not given is null.</summary>
internal static class Parsed
{
    public static Option<int?> Integer(string name, string valueName, string description, int least, int most = int.MaxValue) =>
        Value<int?>(name, valueName, description, WholeNumber(least, most == int.MaxValue ? null : most), text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : null);

    public static Option<long?> Count(string name, string valueName, string description) =>
        Value<long?>(name, valueName, description, WholeNumber(0, null), text =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long value) && value >= 0 ? value : null);

    /// <summary>
    /// An option that takes one of an enum's members, spelt as in <paramref name="words"/>, in the order of their values.
    /// </summary>
    public static Option<T?> Choice<T>(string name, string description, string[] words)
        where T : struct, Enum =>
        Value<T?>(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? Enum.GetValues<T>()[index]
                : null);

    public static Option<string?> Output(string description) =>
        new(Call.OutputFlag, "-o") { HelpName = YardstepCommand.FileValue, Description = description };

    public static Option<string?> FileToWrite(string name, string description) =>
        new(name) { HelpName = YardstepCommand.FileValue, Description = description };

    public static Option<string?> PlanToRead(string name, string description) =>
        new(name) { HelpName = YardstepCommand.PlanValue, Description = description };

    public static Option<int?> Threads() => Integer("--threads", "N", "The number of threads [default: all cores]", 1, Limits.Threads);

    public static Option<double?> Fraction(string name, string description) => Value(
        name, "FRACTION", description, "a fraction from 0 to 1, such as 0.05 for 5%",
        text => Number(text) is >= 0 and <= 1 and var fraction ? fraction : (double?)null);

    public static Option<bool> Widen() => new("--widen")
    {
        Description = "If the windows cannot all be kept, give the best plan under the least widening, and say whom it lets down",
    };

    /// <summary>An option with a parser of its own, which gives null for text that it does not take.</summary>
    public static Option<T> Value<T>(string name, string valueName, string description, string expected, Func<string, T> parse) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                    result.AddError($"{name}: expected {expected}, but found {SafeText.Quote(text)}");
                return value;
            },
        };

    /// <summary>A number with a decimal point, whatever the locale, or null.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static string WholeNumber(int least, int? most) =>
        most is null ? $"a whole number of at least {least}" : $"a whole number from {least} to the limit of {most}";
}
