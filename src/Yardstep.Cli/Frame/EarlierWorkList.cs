using Yardstep.Checking;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Formats.WorkLists;

namespace Yardstep.Cli.Frame;

/// <summary>A work list, read back. It records no rules, and its clock is told from its steps and times.</summary>
internal sealed class EarlierWorkList : EarlierPlan
{
    private readonly WorkListFile list;
    private readonly ReadOptions reading;
    private List<(Move Move, int Line)> given = [];

    public EarlierWorkList(WorkListFile list, ReadOptions reading)
        : base(list.Name) => (this.list, this.reading, Clock) = (list, reading, list.ClockFor(reading));

    public override IReadOnlyList<Move> MovesIn(Bay bay, int neededThrough)
    {
        given = WorkListReader.Read(list, bay.AtMiddles(), neededThrough, reading);
        return given.ConvertAll(row => row.Move);
    }

    public override string PlaceOf(BrokenRule broken) => File + new Place(broken.MoveNumber is { } number ? given[number - 1].Line : 0);
}
