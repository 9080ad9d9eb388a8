using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>Reads the rows under a header as bays, wherever the rows came from.</summary>
internal static class TableReader
{
    public static InputException NoHeader(Findings findings) => findings.Fatal(
        "This is not JSON, a benchmark file or a table with a header: none of its first rows names container, stack and tier "
        + "columns. For a table with other headers, use --column FIELD=HEADER.");

    public static InputException NoContainers(Findings findings) => findings.Fatal("The table has a header, but no containers.");

    /// <returns>Null if the table has only its header.</returns>
    public static ScannedTable? Scan(string file, TableHeader header, IEnumerable<SheetRow> rows, ReadOptions options, Findings findings)
    {
        header.Check(findings);
        findings.ThrowIfErrors();
        var cargo = new CargoColumns(header, options);
        var reader = new RowReader(header, cargo, options, findings);
        var ignored = new IgnoredColumns(header, cargo);
        var yard = new Yard(header, formsBlocks: options.Crane is not null, findings);
        foreach (var row in rows.Where(row => row.Line > header.Row.Line && !row.IsEmpty))
        {
            if (reader.Read(row) is not var (container, block, bay))
                continue;
            ignored.Watch(row, container, (block, bay));
            yard.Add(container, block, bay);
            foreach (string? text in (ReadOnlySpan<string?>)[container.Id, container.Stack, block, bay])
                findings.CheckSpelling(text, new(row.Line));
        }

        reader.Report();
        var bays = yard.Bays();
        if (bays.Count == 0)
        {
            findings.ThrowIfErrors();
            return null;
        }

        var scanned = new ScannedTable(file, header, reader.Faults, bays, findings);
        var all = scanned.Rows;
        if (header.Provisional.Count > 0 && options.AppointmentLength is null && !new TableTimes([scanned], length: null).HasAppointments)
            DropProvisional(scanned);
        ignored.Report(all.Any(row => row.HasTruck), all.Any(row => row.IncomingAt is not null), findings);
        return scanned;
    }

    /// <summary>Each bay on its own, with a crane to itself.</summary>
    public static List<BayEntry> BaysOf(ScannedTable scanned, ReadOptions options)
    {
        var (file, header, faults, bays, findings) = scanned;
        var table = new Table(header, Timeline.Of([scanned with { Sheet = null }], options, findings), faults);
        if (findings.HasErrors)
        {
            // The table as a whole is at fault; its rows' own errors are reported along with that.
            foreach (var bay in bays)
                new TableBay(table, findings).Add([.. bay.Rows.Rows.Unpack()], options);
            throw findings.ToException();
        }

        return bays.ConvertAll(bay =>
            new BayEntry(file, bay.Label, Builder(file, table, bay.Rows)) { Aliases = bay.Alias is null ? [] : [bay.Alias] });
    }

    /// <summary>Leaves the table as if the columns that may hold true times had never been read.</summary>
    private static void DropProvisional(ScannedTable scanned)
    {
        var (header, dropped) = (scanned.Header, scanned.Header.Provisional);
        foreach (var (line, faults) in scanned.Faults)
            faults.RemoveAll(fault => dropped.Any(field => fault.Place == header.PlaceOf(field, line)));
        foreach (var bay in scanned.Bays)
        {
            bay.Rows.Edit(row => row with
            {
                TrueDeparture = dropped.Contains(TableField.TrueDeparture) ? null : row.TrueDeparture,
                TrueArrival = dropped.Contains(TableField.TrueArrival) ? null : row.TrueArrival,
            });
        }

        header.DropProvisional();
    }

    // A method of its own, so that an entry holds on to its own rows and not to all that the reading needed.
    private static Func<string, ReadOptions, Bay> Builder(string file, Table table, BayRows rows) =>
        (name, options) => new TableBay(table, new(file, options)).Build(name, rows, options);
}
