using Yardstep.Formats;

namespace Yardstep.Cli.Frame;

/// <summary>Tells bad input from a defect.</summary>
internal static class Failures
{
    public static (string Message, int ExitCode) Describe(Exception failure) => failure switch
    {
        OutOfMemoryException => ("this needs more memory than the process may have", ExitCode.BadInput),
        UsageException or InputException or InvalidInstanceException or IOException or UnauthorizedAccessException =>
            (failure.Message, ExitCode.BadInput),
        _ => ($"this is a defect in yardstep, not in your input. {failure.GetType().Name}: {failure.Message}", ExitCode.Defect),
    };
}
