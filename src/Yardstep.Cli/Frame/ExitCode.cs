namespace Yardstep.Cli.Frame;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>No plan exists, or the plan given breaks a rule.</summary>
    public const int Rejected = 1;

    public const int BadInput = 2;

    /// <summary>Stopped with neither a plan nor a proof.</summary>
    public const int Unknown = 3;

    /// <summary>The program is at fault (EX_SOFTWARE).</summary>
    public const int Defect = 70;

    public static int Of(SolveStatus status) => status switch
    {
        SolveStatus.Infeasible => Rejected,
        SolveStatus.Unknown => Unknown,
        _ => Success,
    };

    /// <summary>Success if any of the solves has a plan; rejected only if it is proved that none has.</summary>
    public static int Of(IEnumerable<SolveResult> results) =>
        results.Any(result => result.Plan is not null) ? Success
        : results.All(result => result.Status == SolveStatus.Infeasible) ? Rejected
        : Unknown;
}
