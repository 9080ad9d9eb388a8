using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Where the bays of a block lie, by their numbers: one after another, or odd and even.</summary>
/// <remarks>
/// With odd and even numbers, the odd bays are 20 foot long, and an even one is the 40 foot that its two neighbours take:
/// <code>
///   | 21 | 23 | 25 | 27 |
///   |   22    |   26    |
///        |   24    |
/// </code>
/// So a stack shares its ground with that of the same row in the next bays, and only one of them can be used.
/// </remarks>
internal sealed class BayNumbering
{
    private const string Remedy = "Leave those stacks out of the table, and close them with --heights.";

    private readonly BlockRows block;
    private readonly Dictionary<int, TableStacks> stacks;
    private readonly (int Bay, ContainerRow Row, int OtherBay, ContainerRow Other)? clash;

    /// <param name="block">The block.</param>
    /// <param name="stacks">By number, the stacks of every bay, whether it is planned or not.</param>
    /// <param name="given">The numbering, if it is known. Otherwise it is odd and even unless the containers rule that out.</param>
    public BayNumbering(BlockRows block, Dictionary<int, TableStacks> stacks, BayNumbers? given)
    {
        (this.block, this.stacks) = (block, stacks);
        clash = Clashes().Cast<(int, ContainerRow, int, ContainerRow)?>().FirstOrDefault();
        IsOddEven = given is null ? clash is null && stacks.Count > 1 : given == BayNumbers.OddEven;
    }

    public bool IsOddEven { get; }

    /// <summary>In lengths of 20 foot. An even bay gets that of its lower half.</summary>
    public int PositionOf(int bay) => IsOddEven ? (bay + 1) / 2 : bay;

    /// <summary>Adds an error for each container that the bays to be planned cannot hold as the table shows it.</summary>
    public void Check(List<int> planned, bool isAssumed, Findings findings)
    {
        foreach (var (bay, row, otherBay, other) in IsOddEven ? Clashes() : [])
        {
            if (planned.Contains(bay) || planned.Contains(otherBay))
                Refuse(bay, row, $"{row.Name} and {other.Name} stand on the same ground, if {Both(bay, otherBay)} are odd-even.");
        }

        // What has nothing under it is an error anyway, and this is the likelier cause even where the numbers seem consecutive.
        foreach (int bay in IsOddEven || isAssumed ? stacks.Keys.AsEnumerable() : [])
        {
            foreach (var (key, tier, row) in stacks[bay].Slots.Where(slot => slot is { Tier: > 1, Row.IsFreeSlot: false }))
            {
                List<int> under = [.. Overlapping(bay).Where(other => stacks[other].At(key, tier - 1) is not null)];
                if (stacks[bay].At(key, tier - 1) is not null || under.Count == 0)
                    continue;
                string names = string.Join(" and ", under.Select(other => $"{stacks[other].At(key, tier - 1)!.Name} in bay {Name(other)}"));
                if (planned.Contains(bay) || IsOddEven && under.Exists(planned.Contains))
                    Refuse(bay, row, $"{row.Name} in bay {Name(bay)} lies on {names}. {WhyNot(bay)} {Remedy}");
            }
        }

        // Some systems list a 40-foot box once for each of its halves.
        foreach (int bay in planned.Where(bay => bay % 2 == 1))
        {
            foreach (var (key, tier, row) in stacks[bay].Slots.Where(slot => slot.Row.Id is not null))
            {
                int[] sides = [bay + 2, .. planned.Contains(bay - 2) ? [] : new[] { bay - 2 }];
                foreach (int other in sides.Where(other => stacks.GetValueOrDefault(other)?.At(key, tier)?.Id == row.Id))
                    Refuse(bay, row, $"{row.Name} is in the same slot of {Both(bay, other)}. {WhyNot(0)} Put it in the even bay between.");
            }
        }

        static string WhyNot(int bay) =>
            $"{(bay % 2 == 0 ? "A 40-foot box on two 20-foot bays" : "A 20-foot box on a 40-foot one")} cannot be planned.";

        void Refuse(int bay, ContainerRow row, string cause)
        {
            var table = block.Bays[bay][0].Table;
            findings.On(table.Sheet).LastError(cause, table.PlaceOf(TableField.Tier, row));
        }
    }

    /// <summary>Says what was assumed, with the first and the last bay for examples.</summary>
    public void Note(List<int> planned, Findings findings)
    {
        if (planned.Count == 1)
            return;
        string apart = $"bays {Name(planned[0])} and {Name(planned[^1])} are at positions "
            + $"{PositionOf(planned[0])} and {PositionOf(planned[^1])}";
        findings.Note(clash is var (bay, row, otherBay, other)
            ? $"The bay numbers are taken to be consecutive, since {row.Name} and {other.Name} stand in the same row of "
                + $"{Both(bay, otherBay)}. So {apart}."
            : $"The bay numbers are taken to be odd for 20 foot and even for 40, so {apart}. If they count 1, 2, 3, give "
                + "--bay-numbers consecutive.");
    }

    /// <summary>
    /// The empty stacks whose ground belongs to another bay. It goes to a stack with containers, then to one that the table shows as
    /// free, then to a 20-foot bay, and then to the lower number.
    /// </summary>
    public HashSet<(int Bay, string Row)> Closed(List<string> rows)
    {
        HashSet<(int, string)> closed = [];
        if (!IsOddEven)
            return closed;
        var shown = stacks.SelectMany(bay => bay.Value.Slots.Select(slot => (bay.Key, slot.Stack))).ToHashSet();
        foreach (var (row, key) in rows.Select(row => (row, StackLabels.KeyOf(row))))
        {
            HashSet<int> open = [.. stacks.Where(bay => bay.Value.At(key, 1) is not null).Select(bay => bay.Key)];
            foreach (int bay in stacks.Keys.Except(open).OrderBy(bay => (!shown.Contains((bay, key)), bay % 2 == 0, bay)))
                _ = Overlapping(bay).Any(open.Contains) ? closed.Add((bay, row)) : open.Add(bay);
        }

        return closed;
    }

    private IEnumerable<int> Overlapping(int bay) =>
        (bay % 2 == 0 ? [bay - 2, bay - 1, bay + 1, bay + 2] : new[] { bay - 1, bay + 1 }).Where(stacks.ContainsKey);

    /// <summary>The containers that would share their ground, if the numbers were odd and even.</summary>
    private IEnumerable<(int Bay, ContainerRow Row, int OtherBay, ContainerRow Other)> Clashes() =>
        from bay in stacks.Keys
        from slot in stacks[bay].Slots
        where slot is { Tier: 1, Row.IsFreeSlot: false }
        from otherBay in Overlapping(bay)
        let other = stacks[otherBay].At(slot.Stack, 1)
        where otherBay > bay && other is not null && other.Id != slot.Row.Id
        select (bay, slot.Row, otherBay, other);

    private string Name(int bay) => Escape(block.NameOf(bay) ?? "");

    private string Both(int bay, int other) => $"bays {Name(bay)} and {Name(other)}";
}
