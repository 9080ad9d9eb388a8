using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Formats.Times;
using static Yardstep.SafeText;

namespace Yardstep.Formats.WorkLists;

/// <summary>Finds the step of each row of a work list, from its step or its time.</summary>
internal sealed partial class WorkListSteps(Bay bay, DateOrder? order, int neededThrough, Findings findings)
{
    private readonly HashSet<WorkListRow> untimed = [];
    private int previous = bay.Instance.Now - 1, placed = bay.Instance.Now - 1;
    private CranePlace? crane = bay.Instance.Crane?.At;

    /// <summary>Whether a move takes many steps, so that its earliest depends on where it starts and ends.</summary>
    private bool TakesTime => !bay.Instance.Layout.Crane.IsInstant;

    /// <summary>The steps by which a row's time may miss its step: a move, or a minute if steps are seconds.</summary>
    private int Leeway => (int)(60 / bay.SecondsPerStep ?? 1);

    /// <param name="row">The next row of the file.</param>
    /// <param name="release">When the truck or the container of its move comes. A row with no step and no time waits for that.</param>
    public int Next(WorkListRow row, int? release)
    {
        int? step = StepIn(row);
        var time = TimeIn(row, near: step ?? Math.Max(1, previous));
        int? stepOfTime = time is null ? null : Math.Min(bay.Clock!.StepAt(time.Value), bay.Instance.MostSteps + 1);

        if (step is null && time < bay.Clock?.Start)
        {
            findings.WarnOfOne(
                "times before the start",
                $"The time lies before the clock's start, {bay.Clock!.StartText}. Give the --start that the plan had.",
                row.PlaceOf(WorkListField.Time));
        }

        // A planner notes the real time of a move, which is anywhere near the end of its step.
        if (step is { } stated && time is not null && Math.Min(stated, stepOfTime!.Value) <= neededThrough
            && (time <= bay.Clock!.TimeOf(stated - Leeway) || time >= bay.Clock.TimeOf(stated + Leeway)))
        {
            findings.Error(
                $"Step {stated} ends at {bay.TimeText(stated)}, but the time is {Quote(row[WorkListField.Time]!)}. "
                    + "Clear the one that is wrong, or give the --start and "
                    + $"{(TakesTime ? "--crane" : "--minutes-per-move")} that the plan had.",
                row.PlaceOf(WorkListField.Time));
        }

        if (!TakesTime || step is not null || stepOfTime is { } own && own != previous)
            return previous = step ?? stepOfTime ?? Math.Max(previous + 1, release ?? 0);

        // It keeps its place behind the row above, which may have been noted for the same minute, until its slots are known.
        untimed.Add(row);
        return previous;
    }

    /// <summary>The next move in order, now with its slots. If its row has no time of its own, it ends as soon as the crane can.</summary>
    public Move Settle(Move move, WorkListRow row)
    {
        var layout = bay.Instance.Layout;
        var route = layout.HasRoute(move) ? layout.RouteOf(move) : new(crane ?? new(1, 0), crane ?? new(1, 0), 1);
        if (untimed.Contains(row))
        {
            long release = bay.DueStep(move) + (move.Kind == MoveKind.Stack ? route.Loaded - 1 : 0) ?? 0;
            long earliest = placed + layout.EmptyTravel(crane, route) + route.Loaded;
            move = move with { Step = (int)Math.Min(Math.Max(earliest, release), Limits.LastStep) };
        }

        (placed, crane) = (move.Step, route.Drop);
        return move;
    }

    private int? StepIn(WorkListRow row)
    {
        if (row[WorkListField.Step] is not { } cell)
            return null;
        string digits = InThousands().IsMatch(cell) ? string.Concat(cell.Where(char.IsAsciiDigit)) : CellText.Narrow(cell);
        if (CellText.WholeNumber(digits) is >= 1 and { } step && step <= bay.Instance.MostSteps)
            return (int)step;
        findings.Error($"{Quote(cell)} is not a step. Write a whole number from 1, or clear the cell.", row.PlaceOf(WorkListField.Step));
        return null;
    }

    private DateTime? TimeIn(WorkListRow row, int near)
    {
        if (WorkListFile.TimeIn(row) is not { } cell)
            return null;
        try
        {
            if (bay.Clock is { } clock)
                return clock.Place(WrittenTime.Parse(CellText.Narrow(cell)), order, cell, near);
            return row[WorkListField.Step] is null ? throw new FormatException("The bay has no clock times, so give a step.") : null;
        }
        catch (FormatException broken)
        {
            findings.Error(broken.Message, row.PlaceOf(WorkListField.Time));
            return null;
        }
    }

    // A block's steps run into thousands, and a step has no fraction, so 3.164 is one too. 3.000 may be either.
    [GeneratedRegex(@"^(?![0-9]+[.,]000\z)[1-9][0-9]{0,2}(?:[.,'\s][0-9]{3})+\z")]
    private static partial Regex InThousands();
}
