using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Yardstep.Bench.Mip;

/// <summary>SCIP, through its C interface, which gives its own file readers and a bound even without a solution.</summary>
internal sealed partial class Scip : IMipSolver
{
    public const string Library = "scip";

    private const int Okay = 1, SolvedStage = 10;

    private nint scip;

    public Scip()
    {
        Must(SCIPcreate(out scip));
        SCIPsetMessagehdlrQuiet(scip, 1);
        Must(SCIPincludeDefaultPlugins(scip));
    }

    public void Load(string modelPath) => Must(SCIPreadProb(scip, modelPath, null));

    public MipAnswer Solve(int threads, CancellationToken stop)
    {
        using var interrupt = stop.Register(() => Must(SCIPinterruptSolve(scip)));
        Must(SCIPsetIntParam(scip, "parallel/maxnthreads", threads));
        Must(threads == 1 ? SCIPsolve(scip) : SCIPsolveConcurrent(scip));

        bool proved = SCIPgetStage(scip) == SolvedStage, hasSolution = SCIPgetBestSol(scip) != 0;
        return proved && !hasSolution
            ? MipAnswer.Infeasible
            : MipAnswer.Of(proved, hasSolution ? SCIPgetPrimalbound(scip) : null, SCIPgetDualbound(scip));
    }

    public IEnumerable<(string Name, double Value)> Values()
    {
        nint[] variables = new nint[SCIPgetNOrigVars(scip)];
        Marshal.Copy(SCIPgetOrigVars(scip), variables, 0, variables.Length);
        nint best = SCIPgetBestSol(scip);
        return variables.Select(variable =>
            (Marshal.PtrToStringUTF8(SCIPvarGetName(variable))!, SCIPgetSolVal(scip, best, variable)));
    }

    public void Dispose() => Must(SCIPfree(ref scip));

    private static void Must(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code != Okay)
            throw new InvalidOperationException($"{call} failed with code {code}.");
    }

    [LibraryImport(Library)]
    private static partial int SCIPcreate(out nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPfree(ref nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPincludeDefaultPlugins(nint scip);

    [LibraryImport(Library)]
    private static partial void SCIPsetMessagehdlrQuiet(nint scip, uint quiet);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SCIPreadProb(nint scip, string path, string? extension);

    [LibraryImport(Library)]
    private static partial int SCIPinterruptSolve(nint scip);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SCIPsetIntParam(nint scip, string name, int value);

    [LibraryImport(Library)]
    private static partial int SCIPsolve(nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPsolveConcurrent(nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPgetStage(nint scip);

    [LibraryImport(Library)]
    private static partial nint SCIPgetBestSol(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetPrimalbound(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetDualbound(nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPgetNOrigVars(nint scip);

    [LibraryImport(Library)]
    private static partial nint SCIPgetOrigVars(nint scip);

    [LibraryImport(Library)]
    private static partial nint SCIPvarGetName(nint variable);

    [LibraryImport(Library)]
    private static partial double SCIPgetSolVal(nint scip, nint solution, nint variable);
}
