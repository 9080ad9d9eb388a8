using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>What every function returns in place of an answer.</summary>
internal static class ErrorDocument
{
    public static string Of(string subject, string cause) => Of($"{subject}: {cause}", [], exitCode: null);

    public static string Of(string subject, IReadOnlyList<InstanceProblem> problems) =>
        Of(string.Join('\n', problems.Select(problem => $"{subject}: {problem}")), problems, exitCode: null);

    public static string Of(string message, IEnumerable<InstanceProblem> problems, int? exitCode) => JsonText.Document(writer =>
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteString("error", message);
        writer.WriteObjects("problems", problems, problem =>
        {
            writer.WriteString("place", problem.Place);
            writer.WriteString("cause", problem.Cause);
        });
        if (exitCode is { } code)
            writer.WriteNumber("exitCode", code);
    });
}
