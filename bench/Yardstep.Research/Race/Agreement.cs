namespace Yardstep.Research.Race;

/// <summary>No solver's proof or bound may contradict another's plan.</summary>
internal static class Agreement
{
    /// <summary>The race's objectives are whole numbers, and the rivals compute in floating point.</summary>
    public const double Tolerance = 1e-3;

    /// <exception cref="RaceException">Two of the rows, which are all about one bay, cannot both be right.</exception>
    public static void Check(IReadOnlyList<RaceRow> rows)
    {
        foreach (var claim in rows)
        {
            if (rows.FirstOrDefault(row => row.Attempt.Objective < Proved(claim.Attempt) - Tolerance) is { } plan)
            {
                string proved =
                    claim.Attempt.Status == Ending.Infeasible ? "that there is none" : $"a bound of {Proved(claim.Attempt)}";
                throw new RaceException(
                    $"DISAGREEMENT on {plan.Track} {plan.Size}: {plan.Solver} has a plan of cost {plan.Attempt.Objective}, "
                    + $"but {claim.Solver} proved {proved}.");
            }
        }
    }

    private static double? Proved(Attempt attempt) => attempt.Status switch
    {
        Ending.Infeasible => double.PositiveInfinity,
        Ending.Optimal => Math.Max(attempt.Objective!.Value, attempt.Bound ?? 0),
        _ => attempt.Bound,
    };
}

/// <summary>The race cannot go on, or its results cannot be trusted.</summary>
internal sealed class RaceException(string message) : Exception(message);
