using System.Text.RegularExpressions;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>
/// Finds the variables' values in a solver's solution file. In most layouts a name is followed by its value. The others are JSON
/// objects with a key for each, and HiGHS's pretty style, which has the name last.
/// </summary>
internal static partial class SolutionFile
{
    private const string NamePattern = @"\b(?<name>[bxyvsz](_[0-9]+)+|one)\b";

    // An object of one variable is far shorter.
    private const int LongestObject = 2000;

    /// <exception cref="FormatException">The file says that the solver has no solution.</exception>
    public static IEnumerable<(string Name, string Value, int Line)> ValuesIn(TextReader text)
    {
        bool hasValues = false, isPretty = false;
        string wrapped = "", openObject = "";
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            if (!hasValues && NoSolution().IsMatch(line))
                throw new FormatException($"line {number}: the solver has no solution: {SafeText.Quote(line.Trim())}.");
            if (hasValues && line.StartsWith("# Dual", StringComparison.Ordinal))
                break;

            isPretty |= PrettyHeader().IsMatch(line);
            var entries = isPretty ? PrettyRow().Matches(line)
                : NameInObject().Matches(openObject + line) is { Count: > 0 } objects ? objects
                : NameAndValue().Matches(wrapped + line);
            foreach (Match entry in entries)
            {
                hasValues = true;
                yield return (entry.Groups["name"].Value, entry.Groups["value"].Value, number);
            }

            // glpsol puts the value of a long name on the next line, and JSON may give each key a line.
            wrapped = EndsWithName().Match(line).Value;
            openObject = UnclosedObjectIn(openObject + line);
        }
    }

    private static string UnclosedObjectIn(string text) =>
        text.LastIndexOfAny(['{', '}']) is >= 0 and int at && text[at] == '{' && text.Length - at < LongestObject ? text[at..] : "";

    // Between name and value: quotes, a separator, glpsol's star, or the attributes of CPLEX's XML.
    // A comma within the value is a decimal mark unless commas separate the fields.
    [GeneratedRegex(NamePattern + """
        ( "? \s* , \s* "? (?<value> [^\s",]+ )
        | ( "\s [^<>]*? \bvalue=" | [\s"*;:=]+ ) (?<value> [^\s"*;:=,}]+ (,[0-9][^\s";]*)? ) )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex NameAndValue();

    // Gurobi writes {"VarName": "y_1_2_1_1", "X": 1}, and scripts the like, with the keys in either order.
    [GeneratedRegex("""
        \{ (?= [^{}]*? : \s* "
        """ + NamePattern + """
        " ) [^{}]*? "(x|value|val|primal|level)" \s* : \s* "? (?<value> [^\s",}]+ ) [^{}]* \}
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex NameInObject();

    [GeneratedRegex(@"^\s*Index\s+Status\s+Lower\s+Upper\s+Primal\b")]
    private static partial Regex PrettyHeader();

    // The index, perhaps a status, both bounds, the value, perhaps a dual value and a type, and the name.
    [GeneratedRegex(
        @"^\s*[0-9]+\s+([A-Z]{2}\s+)?\S+\s+\S+\s+(?<value>[-0-9]\S*)\s(.*\s)?" + NamePattern + @"\s*$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex PrettyRow();

    [GeneratedRegex(NamePattern + @"\s*$", RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex EndsWithName();

    // Gurobi's JSON has only a number for it.
    [GeneratedRegex("""\b(infeasible|integer (empty|undefined)|no (integer )?solution)\b|"SolCount"\s*:\s*0\b""", RegexOptions.IgnoreCase)]
    private static partial Regex NoSolution();
}
