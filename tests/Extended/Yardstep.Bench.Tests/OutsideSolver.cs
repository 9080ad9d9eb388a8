using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Bench.Mip;
using Yardstep.Checking;
using Yardstep.Formats.IntegerProgramming;

namespace Yardstep.Bench.Tests;

/// <summary>Hands an exported file to a real solver, and replays the solution that comes back.</summary>
internal static partial class OutsideSolver
{
    private const int LimitSeconds = 120;

    /// <summary>The optimum, or null if the solver proves the model infeasible.</summary>
    public static decimal? Optimum(string solver, string format, ServiceWindows windows)
    {
        using var folder = new TemporaryFolder();
        string model = folder[$"model.{format}"];
        using (var file = File.CreateText(model))
        {
            if (format == "lp")
                LpWriter.Write(new IntegerProgram(windows), file);
            else
                MpsWriter.Write(new IntegerProgram(windows), file);
        }

        var bay = windows.Numbering.Instance;
        var found = solver is "cbc" or "glpsol"
            ? FromProgram(solver, model, folder["values.txt"], bay)
            : FromLibrary(solver, model, bay);
        if (found is not var (objective, check))
            return null;
        Assert.True(check.IsValid, $"{check.BrokenRule}");
        Assert.Equal((double)check.Plan.Objective, objective, tolerance: 1e-6);
        return check.Plan.Objective;
    }

    private static (double, CheckResult)? FromLibrary(string name, string model, Instance bay)
    {
        using var solver = MipSolvers.Create(name);
        solver.Load(model);
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(LimitSeconds));
        var answer = solver.Solve(threads: 1, limit.Token);
        if (answer.Status == SolveStatus.Infeasible)
            return null;
        Assert.Equal(SolveStatus.Optimal, answer.Status);
        return (answer.Objective.Value, solver.Check(bay));
    }

    private static (double, CheckResult)? FromProgram(string name, string model, string values, Instance bay)
    {
        string format = model.EndsWith(".lp", StringComparison.Ordinal) ? "--lp" : "--freemps";
        string log = name == "cbc"
            ? Run(name, model, "seconds", $"{LimitSeconds}", "solve", "solution", values)
            : Run(name, format, model, "--tmlim", $"{LimitSeconds}", "--output", values);
        Assert.DoesNotMatch(@"(?i)warning|###|[1-9]\d* errors", log);

        string text = File.ReadAllText(values);
        if (Infeasible().IsMatch(text))
        {
            Assert.Throws<FormatException>(() => ValuesReader.Read(bay, new StringReader(text)));
            return null;
        }

        var optimal = Optimal().Match(text);
        Assert.True(optimal.Success, log);
        double objective = double.Parse(optimal.Groups["cost"].Value, CultureInfo.InvariantCulture);
        return (objective, PlanChecker.Check(bay, ValuesReader.Read(bay, new StringReader(text))));
    }

    private static string Run(string program, params string[] arguments)
    {
        var child = ChildProcess.Run(new ProcessStartInfo(program, arguments), _ => false);
        Assert.True(child.ExitCode == 0, child.Output + child.Errors);
        return child.Output;
    }

    [GeneratedRegex(@"^(Infeasible|Integer infeasible)|Status: +INTEGER EMPTY")]
    private static partial Regex Infeasible();

    [GeneratedRegex(@"(^Optimal - objective value|INTEGER OPTIMAL\s+Objective: +cost =) (?<cost>\S+)")]
    private static partial Regex Optimal();
}
