using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>A solve or a pre-marshalling from JSON to JSON. Whatever goes wrong comes back as an error document.</summary>
internal static class JsonSolve
{
    public static string Run(ReadOnlySpan<byte> instanceJson, ReadOnlySpan<byte> optionsJson, int[]? stopFlag, bool premarshal = false)
    {
        try
        {
            var options = OptionsReader.Read(optionsJson, out var problems) with { StopFlag = stopFlag };
            if (problems.Count > 0)
                return Error("options", problems);

            var instance = InstanceJson.Read(instanceJson);
            var stop = new CancellationToken(options.IsStopFlagSet);
            return ResultJson.Write(premarshal ? Solver.Premarshal(instance, options, stop) : Solver.Solve(instance, options, stop));
        }
        catch (InvalidInstanceException invalid)
        {
            return Error("instance", invalid.Problems);
        }
        catch (Exception failure)
        {
            return Error("solve", failure.Message);
        }
    }

    public static string Error(string subject, string cause) => Document($"{subject}: {cause}", []);

    private static string Error(string subject, IReadOnlyList<InstanceProblem> problems) =>
        Document(string.Join('\n', problems.Select(problem => $"{subject}: {problem}")), problems);

    private static string Document(string message, IReadOnlyList<InstanceProblem> problems) => JsonText.Document(writer =>
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteString("error", message);
        writer.WriteStartArray("problems");
        foreach (var problem in problems)
        {
            writer.WriteStartObject();
            writer.WriteString("place", problem.Place);
            writer.WriteString("cause", problem.Cause);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    });
}
