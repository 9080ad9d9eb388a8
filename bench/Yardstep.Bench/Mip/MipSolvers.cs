using System.Globalization;
using System.Runtime.InteropServices;
using Yardstep.Checking;
using Yardstep.Formats.IntegerProgramming;

namespace Yardstep.Bench.Mip;

/// <summary>The three solvers of the Google.OrTools package.</summary>
internal static class MipSolvers
{
    static MipSolvers() => NativeLibrary.SetDllImportResolver(typeof(MipSolvers).Assembly, (name, assembly, paths) =>
        NativeLibrary.Load(FileOf(name), assembly, paths));

    public static IReadOnlyList<string> Names { get; } = ["CP-SAT", "SCIP", "HiGHS"];

    public static IMipSolver Create(string name) => name switch
    {
        "CP-SAT" => new CpSat(),
        "SCIP" => new Scip(),
        "HiGHS" => new Highs(),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "No such solver."),
    };

    /// <summary>Reads the solver's values back as moves, and replays them.</summary>
    public static CheckResult Check(this IMipSolver solver, Instance instance)
    {
        var lines = solver.Values().Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Name} {entry.Value}"));
        return PlanChecker.Check(instance, ValuesReader.Read(instance, new StringReader(string.Join('\n', lines))));
    }

    // The package ships both libraries under names with a version, which the runtime does not try by itself.
    private static string FileOf(string library) => library switch
    {
        Highs.Library when OperatingSystem.IsWindows() => "highs.dll",
        Highs.Library => OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1",
        Scip.Library when OperatingSystem.IsWindows() => "libscip.dll",
        Scip.Library => OperatingSystem.IsMacOS() ? "libscip.10.0.dylib" : "libscip.so.10.0",
        _ => library,
    };
}
