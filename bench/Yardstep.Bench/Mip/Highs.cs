using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Yardstep.Bench.Mip;

/// <summary>HiGHS, through its C interface, since OR-Tools' model builder drops its incumbent at a time limit.</summary>
internal sealed partial class Highs : IMipSolver
{
    public const string Library = "highs";

    private const int Error = -1, Optimal = 7, Infeasible = 8, UnboundedOrInfeasible = 9;
    private const int FeasibleSolution = 2, MipInterrupt = 6, LongestName = 512;

    private readonly nint highs = Highs_create();

    // The first field of the reply asks for an interrupt.
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Callback(int kind, nint message, nint state, nint reply, nint userData);

    public void Load(string modelPath)
    {
        Must(Highs_setBoolOptionValue(highs, "output_flag", 0));
        Must(Highs_readModel(highs, modelPath));
    }

    public MipAnswer Solve(int threads, CancellationToken stop)
    {
        Callback poll = (_, _, _, reply, _) => Marshal.WriteInt32(reply, stop.IsCancellationRequested ? 1 : 0);
        Must(Highs_setCallback(highs, Marshal.GetFunctionPointerForDelegate(poll), 0));
        Must(Highs_startCallback(highs, MipInterrupt));
        Must(Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0));
        Must(Highs_setIntOptionValue(highs, "threads", threads));
        Must(Highs_run(highs));
        GC.KeepAlive(poll);

        // Every variable is binary, so the model is never unbounded.
        int status = Highs_getModelStatus(highs);
        if (status is Infeasible or UnboundedOrInfeasible)
            return MipAnswer.Infeasible;
        Must(Highs_getIntInfoValue(highs, "primal_solution_status", out int solution));
        Must(Highs_getDoubleInfoValue(highs, "mip_dual_bound", out double bound));
        return MipAnswer.Of(status == Optimal, solution == FeasibleSolution ? Highs_getObjectiveValue(highs) : null, bound);
    }

    public IEnumerable<(string Name, double Value)> Values()
    {
        double[] values = new double[Highs_getNumCol(highs)];
        Must(Highs_getSolution(highs, values, 0, 0, 0));
        byte[] name = new byte[LongestName];
        for (int column = 0; column < values.Length; column++)
        {
            Must(Highs_getColName(highs, column, name));
            yield return (Encoding.ASCII.GetString(name, 0, Array.IndexOf(name, (byte)0)), values[column]);
        }
    }

    public void Dispose() => Highs_destroy(highs);

    private static void Must(int status, [CallerArgumentExpression(nameof(status))] string call = "")
    {
        if (status == Error)
            throw new InvalidOperationException($"{call} failed.");
    }

    [LibraryImport(Library)]
    private static partial nint Highs_create();

    [LibraryImport(Library)]
    private static partial void Highs_destroy(nint highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_readModel(nint highs, string path);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setBoolOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setIntOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library)]
    private static partial int Highs_setCallback(nint highs, nint callback, nint userData);

    [LibraryImport(Library)]
    private static partial int Highs_startCallback(nint highs, int kind);

    [LibraryImport(Library)]
    private static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    private static partial double Highs_getObjectiveValue(nint highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    [LibraryImport(Library)]
    private static partial int Highs_getNumCol(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_getSolution(nint highs, [Out] double[] values, nint duals, nint rowValues, nint rowDuals);

    [LibraryImport(Library)]
    private static partial int Highs_getColName(nint highs, int column, [Out] byte[] name);
}
