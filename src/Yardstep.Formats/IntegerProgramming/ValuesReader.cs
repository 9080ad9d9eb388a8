using System.Globalization;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>
/// Reads a solver's variable values as moves. The names say all there is to know, so the horizon and windows of the export are not
/// needed.
/// </summary>
internal static class ValuesReader
{
    // Well above every solver's own tolerance for whole numbers, and well below any real fraction.
    private const double Tolerance = 1e-3;

    /// <summary>The moves in the order of their steps. They are not checked against any rule.</summary>
    /// <exception cref="FormatException">The text is not a whole-numbered solution for this instance.</exception>
    public static IReadOnlyList<Move> Read(Instance instance, TextReader text)
    {
        var numbering = new Numbering(instance);
        List<Move?> moves = [.. SolutionFile.ValuesIn(text).Select(entry => ToMove(entry.Name, entry.Value, numbering, entry.Line))];
        return moves.Count > 0
            ? [.. moves.OfType<Move>().OrderBy(move => move.Step)]
            : throw new FormatException("it has no variable's name followed by a value, such as 'y_3_2_1_2 1'.");
    }

    private static Move? ToMove(string name, string written, Numbering numbering, int line)
    {
        FormatException Bad(string cause) => new($"line {line}: {SafeText.Quote(name)} {cause}.");

        if (!double.TryParse(written.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            throw Bad($"is followed by {SafeText.Quote(written)}, which is not a number");
        if (Math.Abs(value) <= Tolerance)
            return null;
        if (!(Math.Abs(value - 1) <= Tolerance))
            throw Bad($"has the value {SafeText.Quote(written)}, but a plan needs every variable to be 0 or 1");
        var (letter, slot, target, n, step) = Variable.Parse(name.ToLowerInvariant())
            ?? throw Bad("is not a variable of the model");
        if (n > numbering.All.Count)
            throw Bad($"is about container {n}, but the instance has only {numbering.All.Count}");
        return letter switch
        {
            'x' => new Move(step, MoveKind.Relocate, numbering[n].Id, slot, target),
            'y' => new Move(step, MoveKind.Retrieve, numbering[n].Id, slot, null),
            's' => new Move(step, MoveKind.Stack, numbering[n].Id, null, slot),
            _ => null,
        };
    }
}
