using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Formats.Times;
using static Yardstep.SafeText;

namespace Yardstep.Formats.WorkLists;

/// <summary>Finds the step of each row of a work list, from its step or its time.</summary>
internal sealed class WorkListSteps(Bay bay, DateOrder? order, int neededThrough, Findings findings)
{
    private int previous = bay.Instance.Now - 1;

    /// <param name="row">The next row of the file.</param>
    /// <param name="release">When the truck or the container of its move comes. A row with no step and no time waits for that.</param>
    public int Next(WorkListRow row, int? release)
    {
        int? step = StepIn(row);
        var time = TimeIn(row, near: step ?? Math.Max(1, previous));
        int? stepOfTime = time is null ? null : Math.Min(bay.Clock!.StepAt(time.Value), Limits.Now);

        // A planner notes the real time of a move, which is anywhere near the end of its step.
        if (step is { } stated && time is not null && Math.Min(stated, stepOfTime!.Value) <= neededThrough
            && (time <= bay.Clock!.TimeOf(stated - 1) || time >= bay.Clock.TimeOf(stated + 1)))
        {
            findings.Error(
                $"Step {stated} ends at {bay.TimeText(stated)}, but the time is {Quote(row[WorkListField.Time]!)}. "
                    + "Clear the one that is wrong, or give the --start and --minutes-per-move that the plan had.",
                row.PlaceOf(WorkListField.Time));
        }

        return previous = step ?? stepOfTime ?? Math.Max(previous + 1, release ?? 0);
    }

    private int? StepIn(WorkListRow row)
    {
        if (row[WorkListField.Step] is not { } cell)
            return null;
        if (CellText.WholeNumber(CellText.Narrow(cell)) is >= 1 and <= Limits.Steps and { } step)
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
}
