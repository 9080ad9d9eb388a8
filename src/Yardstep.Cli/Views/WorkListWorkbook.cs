using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>The work list as an Excel workbook. Ids and labels are cells of text, so none is run or loses its zeros.</summary>
internal static class WorkListWorkbook
{
    private const int Padding = 2;
    private const int WidestColumn = 60;

    // The library is asynchronous throughout, but on a stream in memory each call is over when it returns.
    public static byte[] Of(Bay bay, SolveResult result) =>
        WriteAsync(WorkListColumn.Of(bay, result.Plan?.Moves ?? [], result), result.Plan?.Moves ?? []).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(List<WorkListColumn> columns, IReadOnlyList<Move> moves)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            int width = moves.Select(move => $"{column.Cell(move)}").Append(column.Header).Max(TextWidth.Of);
            layout.Column(index + 1).Width = Math.Min(width + Padding, WidestColumn);
        }

        using var bytes = new MemoryStream();
        await using (var workbook = await Spreadsheet.CreateNewAsync(bytes))
        {
            await workbook.StartWorksheetAsync("Work list", layout);
            await workbook.AddHeaderRowAsync(
                columns.Select(column => column.Header).ToArray(), workbook.AddStyle(new Style { Font = { Bold = true } }));
            foreach (var move in moves)
                await workbook.AddRowAsync(columns.Select(column => CellOf(column.Cell(move))).ToArray());
            await workbook.FinishAsync();
        }

        return bytes.ToArray();
    }

    private static DataCell CellOf(object? value) => value is decimal number ? new(number) : new((string?)value);
}
