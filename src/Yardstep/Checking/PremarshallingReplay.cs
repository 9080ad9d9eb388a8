using static Yardstep.SafeText;

namespace Yardstep.Checking;

/// <summary>Replays relocations, and looks whether they leave the bay sorted.</summary>
internal static class PremarshallingReplay
{
    public static CheckResult Check(Instance instance, IEnumerable<Move> moves)
    {
        // Any top container may be relocated, and each relocation costs 1.
        var replay = new Replay(instance.With(relocations: RelocationRule.Unrestricted, weights: new(1, 0, 0)));
        foreach (var (index, move) in moves.Index())
        {
            if (move.Kind is MoveKind.Retrieve or MoveKind.Stack)
            {
                string verb = move.Kind == MoveKind.Retrieve ? "retrieved" : "stacked";
                string cause = $"{Quote(move.Container)} is {verb}, but in pre-marshalling nothing leaves or comes in";
                return new(new BrokenRule(PlanRule.OnlyRelocations, index + 1, move.Step, cause));
            }

            if (replay.Make(move) is { } broken)
                return new(broken);
        }

        return FindDisorder(instance, replay.Stacks()) is { } disorder ? new(disorder) : new(replay.ToPlan(), []);
    }

    // Ranks are ordered, so a stack that is out of order has two neighbours that are.
    private static BrokenRule? FindDisorder(Instance instance, string[][] stacks)
    {
        var ranks = instance.Containers.Index().ToDictionary(listed => listed.Item.Id, listed => RankOf(listed.Item, listed.Index));
        foreach (var (index, stack) in stacks.Index())
        {
            foreach (var (below, above) in stack.Zip(stack.Skip(1)))
            {
                if (ranks[below].CompareTo(ranks[above]) < 0)
                {
                    string cause = $"in stack {index + 1}, {Quote(above)} lies above {Quote(below)}, which has an earlier rank";
                    return new(PlanRule.Sorted, null, null, $"the {instance.Noun} is left unsorted: {cause}");
                }
            }
        }

        return null;

        (int Departure, int Tie) RankOf(Container container, int placeInList) =>
            container.Departure is { } departure ? (departure, instance.Ties == Ties.Listed ? placeInList : 0) : (int.MaxValue, 0);
    }
}
