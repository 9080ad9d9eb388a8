using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Json;
using static Yardstep.SafeText;

namespace Yardstep.Formats.WorkLists;

/// <summary>Turns the rows of a work list into moves in a bay. Whether those are possible is for the checker to say.</summary>
internal sealed class WorkListReader
{
    private readonly Bay bay;
    private readonly int neededThrough;
    private readonly Findings findings;
    private readonly WorkListSteps steps;
    private readonly StackList labels;
    private readonly ILookup<string, Container> byId, byLooseId;
    private readonly List<List<string>> stacks;
    private readonly Dictionary<string, int> stackOf;
    private readonly HashSet<string> stacked = [];

    private WorkListReader(Bay bay, int neededThrough, DateOrder? order, Findings findings)
    {
        (this.bay, this.neededThrough, this.findings) = (bay, neededThrough, findings);
        steps = new(bay, order, neededThrough, findings);
        labels = new(bay);
        byId = bay.Instance.Containers.ToLookup(container => Escape(container.Id));
        byLooseId = bay.Instance.Containers.ToLookup(container => LooseKeyOf(Escape(container.Id)));
        stacks = [.. bay.Instance.Stacks.Select(ids => ids.ToList())];
        stackOf = stacks.SelectMany((ids, index) => ids.Select(id => (id, index + 1))).ToDictionary();
    }

    /// <summary>The moves in the order of their steps, each with its line.</summary>
    /// <param name="file">The list.</param>
    /// <param name="bay">The bay as it stood before the first move.</param>
    /// <param name="neededThrough">A row up to this step must name what the bay has. A later one that does not is left out.</param>
    /// <param name="options">Gives the order of dates, and takes the warnings.</param>
    /// <exception cref="InputException">A row cannot be read.</exception>
    public static List<(Move Move, int Line)> Read(WorkListFile file, Bay bay, int neededThrough, ReadOptions options)
    {
        var findings = new Findings(file.Name, options);
        var reader = new WorkListReader(bay, neededThrough, options.DateOrder, findings);
        List<(Move, int)> moves = [];
        foreach (var (row, move) in file.Rows.ConvertAll(row => (Row: row, Move: reader.Unplaced(row))).OrderBy(each => each.Move.Step))
        {
            if (reader.Placed(move, row) is { } placed)
                moves.Add((placed, row.Row.Line));
        }

        findings.ThrowIfErrors();
        return moves;
    }

    // A spreadsheet drops the zeros in front of an id, and may keep or drop the apostrophe that guards one.
    private static string LooseKeyOf(string id) =>
        StackLabels.KeyOf(string.Concat(CellText.Label(id).Where(c => c is not ('\'' or ' '))));

    private Container? ContainerIn(WorkListRow row) => row[WorkListField.Container] is not { } id ? null
        : byId[id].FirstOrDefault() ?? byId[id.TrimStart('\'')].FirstOrDefault()
            ?? (byLooseId[LooseKeyOf(id)].ToList() is [var only] ? only : null);

    /// <summary>A row's move without its slots, which depend on the moves of earlier steps.</summary>
    private Move Unplaced(WorkListRow row)
    {
        var container = ContainerIn(row);
        var kind = row[WorkListField.ToStack] is null ? MoveKind.Retrieve
            : container?.Arrival is not null && stacked.Add(container.Id) ? MoveKind.Stack
            : MoveKind.Relocate;
        if (row[WorkListField.Move] is { } word)
        {
            int index = Array.IndexOf(JsonNames.MoveKinds, CellText.Narrow(word).ToLowerInvariant());
            if (index < 0)
                findings.Error($"{Quote(word)} is not a move: {Findings.List(JsonNames.MoveKinds)}.", row.PlaceOf(WorkListField.Move));
            kind = index < 0 ? kind : (MoveKind)index;
        }

        var move = new Move(0, kind, container?.Id ?? "", null, null);
        return move with { Step = steps.Next(row, bay.DueStep(move)) };
    }

    private Move? Placed(Move move, WorkListRow row)
    {
        string? label = row[WorkListField.ToStack];
        if (move.Container == "")
        {
            return Refuse(WorkListField.Container, row[WorkListField.Container] is { } id
                ? $"The {bay.Whole} has no container {Quote(id)}. Its file must show it as it stood before the first move."
                : "The move has no container.");
        }

        // A relocation stays in its bay unless the row names another.
        int from = stackOf.GetValueOrDefault(move.Container);
        var ofBay = row[WorkListField.ToBay] is null && from == 0 ? WorkListField.Bay : WorkListField.ToBay;
        int? inBay = !bay.NamesBays ? 1 : row[ofBay] is { } name ? BayCalled(name) : from > 0 ? BayOf(from) : OnlyBayFor(move);
        int? to = label is null ? null : StackCalled(label, inBay);
        if (label is not null && to is null)
        {
            return inBay is not null ? Refuse(WorkListField.ToStack, labels.NoSuchStack(label))
                : Refuse(ofBay, row[ofBay] is { } unknown ? labels.NoSuchBay(unknown) : "The move needs a bay.");
        }

        if (to is null != (move.Kind == MoveKind.Retrieve))
            return Refuse(WorkListField.ToStack, to is null ? "The move needs a stack." : "A retrieval ends on a truck, not on a stack.");

        // The checker explains the slot of a container that is not in the bay.
        var slot = from == 0 ? default : new Slot(from, stacks[from - 1].IndexOf(move.Container) + 1);
        if (from > 0)
            stacks[from - 1].Remove(move.Container);
        if (to is not null)
            stacks[to.Value - 1].Add(move.Container);
        stackOf[move.Container] = to ?? 0;
        move = move with { From = move.Kind == MoveKind.Stack ? null : slot, To = to is { } at ? new(at, stacks[at - 1].Count) : null };
        move = steps.Settle(move, row);
        WarnOfDoubts(move, slot, row);
        return move;

        Move? Refuse(WorkListField field, string why)
        {
            if (move.Step <= neededThrough)
                findings.Error(why, row.PlaceOf(field));
            return null;
        }
    }

    private static string Unguarded(string label) => CellText.Narrow(label).TrimStart('\'');

    private int BayOf(int stack) => bay.Instance.Layout.PlaceOf(stack).Bay;

    private int? BayCalled(string label) => labels.FindBay(label) ?? labels.FindBay(Unguarded(label));

    /// <summary>A row of a bay, or a stack by its whole label, such as 21/C.</summary>
    private int? StackCalled(string label, int? inBay) =>
        (inBay is { } known ? labels.Find(known, label) ?? labels.Find(known, Unguarded(label)) : null) ?? labels.Find(label);

    /// <summary>The bay of an incoming container that may go to no other.</summary>
    private int? OnlyBayFor(Move move) => bay.BayLabels.Count == 1 ? 1
        : byId[Escape(move.Container)].First().AllowedStacks?.Select(BayOf).Distinct().ToList() is [int only] ? only
        : null;

    private void WarnOfDoubts(Move move, Slot from, WorkListRow row)
    {
        if (move.Step <= neededThrough && from.Stack > 0)
        {
            if (bay.NamesBays && row[WorkListField.Bay] is { } name && BayCalled(name) != BayOf(from.Stack))
                WarnOfOrigin(WorkListField.Bay, $"bay {Quote(bay.BayLabelOf(from.Stack))}", name);
            else if (row[WorkListField.FromStack] is { } label && StackCalled(label, BayOf(from.Stack)) != from.Stack)
                WarnOfOrigin(WorkListField.FromStack, $"stack {Quote(bay.RowLabelOf(from.Stack))}", label);
        }

        bool? isMarked = row[WorkListField.Done] is { } mark ? CellText.YesOrNo(mark) : null;
        if (neededThrough is >= 0 and < int.MaxValue && isMarked == move.Step > neededThrough)
        {
            findings.WarnOfOne(
                "moves whose mark disagrees with --through",
                isMarked == true
                    ? "The move is marked as done, but lies after --through, and counts as not made."
                    : "The move is marked as not done, but is over by --through, and counts as made. Delete its row if it was not.",
                row.PlaceOf(WorkListField.Done));
        }

        void WarnOfOrigin(WorkListField field, string real, string stated) => findings.WarnOfOne(
            "moves that start elsewhere than the list says",
            $"{Quote(move.Container)} is taken from {real}, where it is by then, not {Quote(stated)}.",
            row.PlaceOf(field));
    }
}
