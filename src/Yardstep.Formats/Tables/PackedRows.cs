using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Yardstep.Formats.Tables;

/// <summary>A bay's rows while they wait for their turn. Packed as bytes, a yard takes about the memory of its file.</summary>
internal sealed class PackedRows
{
    private const int CellsBeforeRules = 12, CellsInRow = CellsBeforeRules + RuleCells.Count;

    // UTF-8 never has this byte.
    private const byte EndOfCell = 0xFF;

    private readonly List<byte> bytes = [];

    public bool IsEmpty => bytes.Count == 0;

    public void Add(ContainerRow row)
    {
        string line = row.Line.ToString(CultureInfo.InvariantCulture);
        ReadOnlySpan<string?> cells =
        [
            line, row.Id, row.Stack, row.Tier, row.Departure, row.Arrival, row.MaxWait, row.MaxStackingWait,
            row.LatestDeparture, row.LatestArrival, row.TrueDeparture, row.TrueArrival, .. row.Rules.Pack(),
        ];
        foreach (string? cell in cells)
        {
            bytes.AddRange(Encoding.UTF8.GetBytes(cell ?? ""));
            bytes.Add(EndOfCell);
        }
    }

    public IEnumerable<ContainerRow> Unpack()
    {
        string?[] cells = new string?[CellsInRow];
        for (int at = 0; at < bytes.Count;)
        {
            for (int cell = 0; cell < CellsInRow; cell++)
            {
                int end = bytes.IndexOf(EndOfCell, at);
                cells[cell] = end == at ? null : Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(bytes)[at..end]);
                at = end + 1;
            }

            int line = int.Parse(cells[0]!, CultureInfo.InvariantCulture);
            yield return new(line, cells[1], cells[2], cells[3], cells[4], cells[5], cells[6], cells[7])
            {
                LatestDeparture = cells[8],
                LatestArrival = cells[9],
                TrueDeparture = cells[10],
                TrueArrival = cells[11],
                Rules = RuleCells.Unpack(cells.AsSpan(CellsBeforeRules)),
            };
        }
    }
}
