using System.Globalization;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>Writes free MPS format; the paper's names do not fit the eight characters of the fixed one.</summary>
internal static class MpsWriter
{
    public static void Write(IntegerProgram program, TextWriter output, CancellationToken cancellation = default)
    {
        var invariant = CultureInfo.InvariantCulture;
        foreach (string line in program.Legend())
            output.Write($"* {line}\n");

        // Without the word FREE, CBC guesses line by line whether the columns are fixed.
        output.Write("NAME yardstep FREE\nROWS\n N cost\n");
        foreach (var row in program.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write($" {row.Sense switch { Sense.AtMost => 'L', Sense.AtLeast => 'G', _ => 'E' }} {row.Name}\n");
        }

        output.Write("COLUMNS\n MARKER 'MARKER' 'INTORG'\n");
        foreach (var (variable, entries) in program.Columns())
        {
            cancellation.ThrowIfCancellationRequested();
            string name = variable.ToString();
            if (program.Cost(variable) is not 0 and var cost)
                output.Write(string.Create(invariant, $" {name} cost {cost}\n"));
            foreach (var (row, coefficient) in entries)
                output.Write(string.Create(invariant, $" {name} {row} {coefficient}\n"));
        }

        output.Write(" MARKER 'MARKER' 'INTEND'\nRHS\n");
        foreach (var row in program.Rows().Where(row => row.Bound != 0))
            output.Write(string.Create(invariant, $" RHS {row.Name} {row.Bound}\n"));

        output.Write("BOUNDS\n");
        foreach (var variable in program.Variables())
            output.Write($" BV BND {variable}\n");
        output.Write("ENDATA\n");
    }
}
