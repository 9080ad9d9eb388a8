namespace Yardstep.Formats.Reading;

/// <summary>Holds the options against each other, and against the kind of file that they are given for.</summary>
internal static class OptionChecks
{
    public static void CheckStackLabels(ReadOptions options, Findings findings)
    {
        if (options.StackLabels is not { } labels)
            return;
        if (labels.Any(string.IsNullOrWhiteSpace))
            throw findings.Fatal("--stacks has an empty label.");
        if (labels.GroupBy(StackLabels.KeyOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw findings.Fatal($"--stacks names {SafeText.Quote(twice.First())} twice.");
        if (options.StackCount != labels.Count)
            throw findings.Fatal($"The options give {options.Stacks} stacks, but {labels.Count} labels.");
    }

    public static void WarnOfIdleOptions(InputFormat format, ReadOptions options, Findings findings)
    {
        if (format == InputFormat.Xlsx)
            WarnOfIdle("a workbook names its own", findings, ("--encoding", options.Encoding is not null));
        bool isTable = format is InputFormat.Csv or InputFormat.Tsv or InputFormat.Xlsx, hasCrane = options.Crane is not null;
        WarnOfIdle(
            isTable ? "it needs --crane" : "only a table has bays of two lengths",
            findings,
            ("--bay-numbers", options.BayNumbers is not null && !(isTable && hasCrane)));
        if (isTable)
        {
            bool hasMinutes = options is { MinutesPerMove: not null, HasRecordedClock: false };
            WarnOfIdle("--crane says how long each move takes", findings, ("--minutes-per-move", hasMinutes && hasCrane));
            return;
        }

        WarnOfIdle(
            $"{(format == InputFormat.Json ? "JSON" : "a benchmark file")} is not a table, and counts in steps",
            findings,
            ("--start", options is { Start: not null, HasRecordedClock: false }),
            ("--minutes-per-move", options is { MinutesPerMove: not null, HasRecordedClock: false }),
            ("--date-order", options.DateOrder is not null),
            ("--appointment-length", options.AppointmentLength is not null),
            ("--column", options.Columns is { Count: > 0 }),
            ("--position-order", options.PositionOrder is not null));
        WarnOfIdle(
            "only a table has columns for sizes and cargo",
            findings,
            ("--separate-sizes", options.SeparateSizes),
            ("--reefer-stacks", options.ReeferStacks is not null),
            ("--hazard-stacks", options.HazardStacks is not null));
    }

    /// <summary>Warns that those of the options that were given have no effect.</summary>
    public static void WarnOfIdle(string reason, Findings findings, params (string Name, bool IsGiven)[] options)
    {
        List<string> given = [.. options.Where(option => option.IsGiven).Select(option => option.Name)];
        if (given.Count > 0)
            findings.Warn($"{Findings.List(given)} {(given.Count == 1 ? "has" : "have")} no effect: {reason}.");
    }
}
