using System.Globalization;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>Writes CPLEX LP format.</summary>
internal static class LpWriter
{
    // Keeps lines under the 255 characters that the strictest readers take.
    private const int TermsPerLine = 4;

    public static void Write(IntegerProgram program, TextWriter output, CancellationToken cancellation = default)
    {
        foreach (string line in program.Legend())
            output.Write($"\\ {line}\n");

        output.Write("Minimize\n cost:");
        var costs = program.Variables().Select(variable => (Cost: program.Cost(variable), variable));
        WriteSum(costs.Where(term => term.Cost != 0), output);

        output.Write("\nSubject To\n");
        foreach (var row in program.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write($" {row.Name}:");
            WriteSum(row.Terms.Select(term => ((decimal)term.Coefficient, term.Variable)), output);
            string sense = row.Sense switch { Sense.AtMost => "<=", Sense.AtLeast => ">=", _ => "=" };
            output.Write(string.Create(CultureInfo.InvariantCulture, $" {sense} {row.Bound}\n"));
        }

        output.Write("Binaries\n");
        foreach (var variable in program.Variables())
            output.Write($" {variable}\n");
        output.Write("End\n");
    }

    private static void WriteSum(IEnumerable<(decimal Coefficient, Variable Variable)> terms, TextWriter output)
    {
        long written = 0;
        // The format has no way to write an empty sum.
        foreach (var (coefficient, variable) in terms.DefaultIfEmpty((0, Variable.One)))
        {
            if (written > 0 && written % TermsPerLine == 0)
                output.Write("\n  ");
            written++;
            output.Write(coefficient < 0 ? " - " : " + ");
            if (Math.Abs(coefficient) != 1)
                output.Write(string.Create(CultureInfo.InvariantCulture, $"{Math.Abs(coefficient)} "));
            output.Write(variable.ToString());
        }
    }
}
