using System.Globalization;
using nietras.SeparatedValues;

namespace Yardstep.Bench.Reporting;

/// <summary>One line a bay. Lines are written as they come, so that an interrupted run keeps what it has.</summary>
internal sealed class RunsCsv(FileInfo? file) : IDisposable
{
    private readonly SepWriter? writer =
        file is null ? null : Sep.New(',').Writer(o => o with { Escape = true }).ToFile(file.FullName);

    /// <summary>Needs the columns file, status, objective, lowerBound and seconds.</summary>
    public static ILookup<string, Run> Read(params FileInfo[] files) => Read(files, cell =>
    {
        if (!Enum.TryParse(cell("status"), ignoreCase: true, out SolveStatus status))
            throw new FormatException($"'{cell("status")}' is not a status.");

        decimal seconds = Number(cell("seconds")) ?? throw new FormatException("The seconds are missing.");
        decimal? objective = status is SolveStatus.Optimal or SolveStatus.Feasible ? Number(cell("objective")) : null;
        return new(status, objective, Number(cell("lowerBound")), (double)seconds);
    });

    /// <summary>Needs the columns file and, for the rule in question, such as unrestrictedLow and unrestrictedBest.</summary>
    public static ILookup<string, Run> ReadClassic(FileInfo[] files, RelocationRule rule) => Read(files, cell =>
    {
        string prefix = rule.ToString().ToLowerInvariant();
        var (low, best) = (Number(cell(prefix + "Low")), Number(cell(prefix + "Best")));
        return new(best is null ? SolveStatus.Unknown : low == best ? SolveStatus.Optimal : SolveStatus.Feasible, best, low, 0);
    });

    public void Write(NamedBay bay, Run run)
    {
        if (writer is null)
            return;

        using (var row = writer.NewRow())
        {
            row["file"].Set(bay.File);
            row["status"].Set(run.Status.ToString().ToLowerInvariant());
            row["objective"].Set($"{run.Objective}");
            row["lowerBound"].Set($"{run.LowerBound}");
            row["seconds"].Set($"{run.Seconds:0.######}");
            row["nodes"].Format(run.Nodes);
            row["peakMegabytes"].Set($"{run.PeakMegabytes:0}");
        }

        writer.Flush();
    }

    public void Dispose() => writer?.Dispose();

    private static ILookup<string, Run> Read(FileInfo[] files, Func<Func<string, string>, Run> parse) =>
        files.SelectMany(file => Read(file, parse)).ToLookup(line => line.File, line => line.Run);

    private static List<(string File, Run Run)> Read(FileInfo file, Func<Func<string, string>, Run> parse)
    {
        using var reader = Sep
            .Reader(o => o with { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromFile(file.FullName);
        string[]? header = null;
        List<(string, Run)> runs = [];
        foreach (var row in reader)
        {
            string[] cells = row[..].ToStringsArray();
            if (cells.All(cell => cell.Length == 0) || (header ??= cells) == cells)
                continue;

            string Cell(string column) =>
                cells.ElementAtOrDefault(Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase)))
                ?? throw new FormatException($"The column {column} is missing.");
            try
            {
                runs.Add((Cell("file"), parse(Cell)));
            }
            catch (Exception error) when (error is FormatException or OverflowException)
            {
                throw new UsageException($"{file}, line {row.LineNumberFrom}: {error.Message}");
            }
        }

        return runs;
    }

    private static decimal? Number(string cell) =>
        cell.Length == 0 ? null : decimal.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);
}
