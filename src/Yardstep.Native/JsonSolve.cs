using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>The solve of <c>yardstep_solve</c>, from JSON to JSON. Whatever goes wrong comes back as an error document.</summary>
internal static class JsonSolve
{
    public static string Run(ReadOnlySpan<byte> instanceJson, ReadOnlySpan<byte> optionsJson, int[]? stopFlag)
    {
        try
        {
            var options = OptionsReader.Read(optionsJson, out var problems) with { StopFlag = stopFlag };
            if (problems.Count > 0)
                return ErrorDocument.Of("options", problems);

            var instance = InstanceJson.Read(instanceJson);
            return ResultJson.Write(Solver.Solve(instance, options, new(options.IsStopFlagSet)));
        }
        catch (InvalidInstanceException invalid)
        {
            return ErrorDocument.Of("instance", invalid.Problems);
        }
        catch (Exception failure)
        {
            return ErrorDocument.Of("solve", failure.Message);
        }
    }
}
