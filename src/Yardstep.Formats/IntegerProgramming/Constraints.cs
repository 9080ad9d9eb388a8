using static Yardstep.Formats.IntegerProgramming.Variable;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The rows of the paper's Appendix D and those added to it, made on demand. docs/integer-program.md has formulas.</summary>
internal sealed class Constraints(ServiceWindows windows, Variables variables)
{
    private readonly Numbering numbering = windows.Numbering;
    private readonly IReadOnlyList<Slot> slots = variables.Slots;

    /// <summary>The rows about one step's move and the bay that it leaves. They use variables of steps t and t + 1 only.</summary>
    public IEnumerable<Row> OfStep(int t)
    {
        int[] present = [.. numbering.All.Where(n => windows.Presence(n).Contains(t))];
        if (present.Length == 0)
            return [];
        return OneMove(present, t)
            .Concat(present.SelectMany(n => Tracking(n, t)))
            .Concat(Stacks(present, t + 1))
            .Concat(Carriers(present, t))
            .Concat(ServiceOrder(t))
            .Concat(Allowances(t))
            .Concat(numbering.Instance.Relocations == RelocationRule.Restricted ? Restriction(present, t) : []);
    }

    /// <summary>The rows that sum over time, with only their terms in the given steps.</summary>
    public IEnumerable<Row> OverTime(Window steps)
    {
        foreach (int n in numbering.All)
        {
            if (windows.Retrieval(n) is { } retrieval)
                yield return Row($"retrieve_{n}", Sense.Equal, 1)
                    .Plus(retrieval.Within(steps).Steps.SelectMany(t => Retrievals(n, t)));
            if (windows.Stacking(n) is { } stacking)
                yield return Row($"stack_{n}", Sense.Equal, 1).Plus(stacking.Within(steps).Steps.SelectMany(t => Stackings(n, t)));
        }

        var groups = numbering.Incoming.GroupBy(n => numbering[n].Arrival).OrderBy(group => group.Key).ToArray();
        foreach (var (earlier, later) in groups.Zip(groups.Skip(1)))
        {
            foreach (var row in earlier.SelectMany(n => later.Select(next => GroupOrder(n, next, steps))))
                yield return row;
        }
    }

    private IEnumerable<Row> OneMove(int[] present, int t)
    {
        var row = Row($"crane_{t}", Sense.AtMost, 1);
        foreach (int n in present)
            row.Plus(Relocations(slots, n, t)).Plus(Retrievals(n, t)).Plus(Stackings(n, t));
        yield return row;
    }

    // Where container n is after step t follows from where it was and how it was moved.
    private IEnumerable<Row> Tracking(int n, int t)
    {
        foreach (var slot in slots)
        {
            yield return Row($"flow_{slot.Stack}_{slot.Tier}_{n}_{t + 1}", Sense.Equal, 0)
                .Plus(B(slot, n, t + 1)).Minus(B(slot, n, t))
                .Plus(variables.RelocationsFrom(slot, n, t)).Minus(variables.RelocationsTo(slot, n, t))
                .Plus(Y(slot, n, t)).Minus(S(slot, n, t));
        }
        yield return Row($"retrieved_{n}_{t + 1}", Sense.Equal, 0).Plus(V(n, t + 1)).Minus(V(n, t)).Minus(Retrievals(n, t));
        yield return Row($"stacked_{n}_{t + 1}", Sense.Equal, 0).Plus(Z(n, t + 1)).Minus(Z(n, t)).Minus(Stackings(n, t));
        yield return Row($"place_{n}_{t + 1}", Sense.Equal, 0)
            .Plus(Positions(slots, [n], t + 1)).Plus(V(n, t + 1)).Minus(Z(n, t + 1));
    }

    // A slot holds one container, and only if the slot below holds one. This is also why only a top container can be lifted.
    private IEnumerable<Row> Stacks(int[] present, int t)
    {
        foreach (var slot in slots)
        {
            yield return Row($"slot_{slot.Stack}_{slot.Tier}_{t}", Sense.AtMost, 1).Plus(Positions([slot], present, t));
            if (slot.Tier < numbering.Instance.Tiers)
            {
                yield return Row($"support_{slot.Stack}_{slot.Tier}_{t}", Sense.AtLeast, 0)
                    .Plus(Positions([slot], present, t)).Minus(Positions([slot with { Tier = slot.Tier + 1 }], present, t));
            }
        }
    }

    // A container is put only on one of its own group that may carry it. This limits moves and not positions, since the starting
    // bay may break the rule. A row is named after the group's first container.
    private IEnumerable<Row> Carriers(int[] present, int t)
    {
        foreach (var group in present.GroupBy(n => numbering[n].Group))
        {
            int[] carriers = [.. group.Where(n => !numbering[n].TopOnly)];
            if (carriers.Length == present.Length)
                continue;
            foreach (var slot in slots.Where(slot => slot.Tier > 1))
            {
                var row = Row($"carried_{slot.Stack}_{slot.Tier}_{group.First()}_{t}", Sense.AtMost, 0)
                    .Plus(group.SelectMany(n => variables.RelocationsTo(slot, n, t).Append(S(slot, n, t))));
                if (row.Terms.Count > 0)
                    yield return row.Minus(Positions([slot with { Tier = slot.Tier - 1 }], carriers, t));
            }
        }
    }

    // If n is retrieved in step t, fewer retrievals than its latest place have been made.
    private IEnumerable<Row> ServiceOrder(int t)
    {
        int possible = Math.Min(t - numbering.Now, numbering.Leaving.Count - 1);
        foreach (int n in numbering.Leaving.Where(n => windows.Retrieval(n)!.Value.Contains(t)))
        {
            int allowed = numbering.LatestPlace(n) - 1;
            if (allowed < possible)
            {
                yield return Row($"order_{n}_{t}", Sense.AtMost, possible)
                    .Plus(possible - allowed, Retrievals(n, t))
                    .Plus(numbering.Leaving.Where(other => other != n).Select(other => V(other, t)));
            }
        }
    }

    // A truck that has been overtaken before counts the later trucks itself: its place does not tell who went ahead of it.
    private IEnumerable<Row> Allowances(int t)
    {
        foreach (int n in numbering.Leaving.Where(n => numbering.Allowance(n) < numbering.Instance.Flexibility))
        {
            int[] later = [.. numbering.Leaving.Skip(numbering.EndOfRank(n))];
            int possible = Math.Min(t - numbering.Now, later.Length);
            if (numbering.Allowance(n) < possible && windows.Retrieval(n)!.Value.Contains(t))
            {
                yield return Row($"overtaken_{n}_{t}", Sense.AtMost, possible)
                    .Plus(possible - numbering.Allowance(n), Retrievals(n, t)).Plus(later.Select(other => V(other, t)));
            }
        }
    }

    // While n has not left, a relocation must uncover part of a stack that still holds a container of n's rank or an earlier one.
    // For the earliest rank not yet retrieved that is the rule itself, and for the later ranks it follows.
    private IEnumerable<Row> Restriction(int[] present, int t)
    {
        foreach (var stack in slots.GroupBy(slot => slot.Stack))
        {
            Variable[] lifts = [.. present.SelectMany(n => Relocations(stack, n, t))];
            foreach (int n in numbering.Leaving.Where(n => t <= windows.Retrieval(n)!.Value.Last))
            {
                yield return Row($"restricted_{stack.Key}_{n}_{t}", Sense.AtMost, 0)
                    .Plus(lifts).Minus(V(n, t)).Minus(Positions(stack, Enumerable.Range(1, numbering.EndOfRank(n)), t + 1));
            }
        }
        yield return Row($"unfinished_{t}", Sense.AtMost, numbering.Leaving.Count)
            .Plus(present.SelectMany(n => Relocations(slots, n, t))).Plus(numbering.Leaving.Select(n => V(n, t)));
    }

    // The sum of n's z is at least that of the next group's container. Each z after a window is 1, which gives the bound.
    private Row GroupOrder(int n, int next, Window steps)
    {
        Window own = windows.Stacking(n)!.Value, other = windows.Stacking(next)!.Value;
        return Row($"group_{n}_{next}", Sense.AtLeast, own.Last - other.Last)
            .Plus(own.Within(steps).Steps.Select(t => Z(n, t)))
            .Minus(other.Within(steps).Steps.Select(t => Z(next, t)));
    }

    private Row Row(string name, Sense sense, long bound) => new(variables, name, sense, bound);

    private static IEnumerable<Variable> Positions(IEnumerable<Slot> among, IEnumerable<int> containers, int t) =>
        containers.SelectMany(n => among.Select(slot => B(slot, n, t)));

    private IEnumerable<Variable> Relocations(IEnumerable<Slot> origins, int n, int t) =>
        origins.SelectMany(from => variables.RelocationsFrom(from, n, t));

    private IEnumerable<Variable> Retrievals(int n, int t) => slots.Select(slot => Y(slot, n, t));

    private IEnumerable<Variable> Stackings(int n, int t) => slots.Select(slot => S(slot, n, t));
}
