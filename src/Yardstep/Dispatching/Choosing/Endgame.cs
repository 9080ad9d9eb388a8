using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Where little is left of a shift, weighs every move against every way in which the trucks may come.</summary>
/// <remarks>
/// A value is asked for with a cutoff. One below the cutoff is exact; any other only says that the true one is at least as high.
/// </remarks>
internal sealed class Endgame
{
    private const int MostServices = 8, MostStacks = 12, MostSteps = 100, MostScenarios = 20_000, MostStates = 1 << 19;

    // Values that differ by less are equal, so that rounding cannot turn the rule's own move down.
    private const double Rounding = 1e-9;

    private readonly Outlook outlook;
    private readonly Playout playout;
    private readonly Budget budget;
    private readonly bool prunes;
    private readonly List<ShiftState> states;
    private readonly Dictionary<ulong, (Outcome Value, bool IsExact)> table = [];
    private bool isStopped;

    private Endgame(Outlook outlook, Playout playout, Budget budget, bool prunes) =>
        (this.outlook, this.playout, this.budget, this.prunes, states) = (outlook, playout, budget, prunes, [new(outlook)]);

    /// <summary>Whether it has a chance to finish.</summary>
    public static bool Suits(Outlook outlook) =>
        outlook.InOrder.Length <= MostServices && outlook.Map.Stacks <= MostStacks
        && outlook.InOrder.All(service => outlook.IsKnown(service) || outlook.Times[service].Last - outlook.Now < MostSteps)
        && outlook.Times.Aggregate(1.0, (scenarios, times) => scenarios * times.Length) <= MostScenarios;

    /// <summary>The best move, and then the others as far as the budget goes; or null if it ran out before the best was known.</summary>
    /// <param name="outlook">The snapshot.</param>
    /// <param name="playout">Lends its rule.</param>
    /// <param name="budget">A node is a state.</param>
    /// <param name="prunes">Whether <see cref="Floor"/> is used.</param>
    public static List<Choice>? Run(Outlook outlook, Playout playout, Budget budget, bool prunes = true)
    {
        var search = new Endgame(outlook, playout, budget, prunes);
        int silent = outlook.InOrder.Where(outlook.IsBeforeGate).Sum(service => 1 << service);
        var moves = search.MovesAt(0);
        var (best, least) = search.Best(0, moves, silent, run: 0, double.MaxValue);
        if (search.isStopped)
            return null;

        List<Choice> others = [];
        foreach (var move in moves.Where(move => move != best))
        {
            var value = search.After(0, move, silent, run: 0, double.MaxValue);
            if (!search.isStopped)
                others.Add(new(move, value - least));
        }

        return [new(best), .. others];
    }

    private List<BlockMove?> MovesAt(int depth)
    {
        playout.StartFrom(states[depth]);
        return Candidates.Of(outlook, playout, int.MaxValue);
    }

    /// <param name="depth">Which of the states.</param>
    /// <param name="silent">A bit for each service that has not passed the gate.</param>
    /// <param name="run">The relocations in a row since all is known.</param>
    /// <param name="cutoff">See the class.</param>
    private Outcome Value(int depth, int silent, int run, double cutoff)
    {
        var state = states[depth];
        if (state.Left == 0)
            return default;
        if (prunes && Floor(state) is var floor && floor >= cutoff)
            return new(floor, 0, 0);
        ulong key = Key(state, silent, run);
        if (table.TryGetValue(key, out var known) && (known.IsExact || known.Value.Score >= cutoff))
            return known.Value;
        budget.Charge(1);
        if (isStopped |= budget.Spent is not null || table.Count >= MostStates)
            return new(cutoff, 0, 0);

        // With all known, what the rule makes of it is a plan to beat.
        var ceiling = new Outcome(cutoff, 0, 0);
        if (state.IsAllKnown)
        {
            playout.StartFrom(state);
            if (playout.FinishWithoutNews() - Spent(state) is var usual && usual.Score < cutoff)
                ceiling = usual;
        }

        var value = Best(depth, MovesAt(depth), silent, run, ceiling.Score).Value;
        value = value.Score < ceiling.Score - Rounding ? value : ceiling;
        table[key] = (value, value.Score < cutoff);
        return value;
    }

    private (BlockMove? Move, Outcome Value) Best(int depth, List<BlockMove?> moves, int silent, int run, double cutoff)
    {
        (BlockMove? Move, Outcome Value) best = (moves[0], new(cutoff, 0, 0));
        foreach (var move in moves)
        {
            if (After(depth, move, silent, run, best.Value.Score) is var value && value.Score < best.Value.Score - Rounding)
                best = (move, value);
        }

        return best;
    }

    private Outcome After(int depth, BlockMove? move, int silent, int run, double cutoff)
    {
        var (before, state) = (states[depth], Child(depth));

        // Time alone ends no search once all is known. So the crane then has no reason to wait, and may shuffle only so long.
        run = before.IsAllKnown && move is { IsRelocation: true } ? run + 1 : 0;
        if (before.IsAllKnown && (move is null || run > 2 * outlook.Problem.Tiers))
            return Outcome.Of(outlook, 0, 0, before.Left);
        if (move is { } made)
            state.Apply(made);
        else
            state.Now++;
        var spent = Spent(state) - Spent(before);
        long told = before.Now + outlook.Notice;
        return spent.Score >= cutoff ? spent : spent + Chance(depth + 1, silent, 0, told, run, cutoff - spent.Score);
    }

    /// <summary>The mean over what the gate has told, of the services from one on, since it told of all up to a step.</summary>
    private Outcome Chance(int depth, int silent, int service, long told, int run, double cutoff)
    {
        long tells = states[depth].Now + outlook.Notice;
        while (service < outlook.Times.Length && ((silent >> service & 1) == 0 || outlook.Times[service].First > tells))
            service++;
        if (service == outlook.Times.Length)
            return Value(depth, silent, run, cutoff);

        // No outcome is negative, so once the sum has reached the cutoff the rest can only raise it.
        var left = outlook.Times[service].After((int)told);
        var (sum, each) = (default(Outcome), 1.0 / left.Length);
        if (left.Last - tells is > 0 and long later)
            sum = later * each * Chance(depth, silent, service + 1, told, run, cutoff / (later * each));
        for (int time = left.First; time <= Math.Min(left.Last, tells) && sum.Score < cutoff; time++)
        {
            Child(depth).Announce(service, time);
            sum += each * Chance(depth + 1, silent & ~(1 << service), service + 1, told, run, (cutoff - sum.Score) / each);
        }

        return sum;
    }

    /// <summary>No way on scores less. It holds under every rule, since rules only take moves away.</summary>
    /// <remarks>
    /// A container must be relocated if it lies on one that is sure to leave before it, and either stays or may overtake nobody.
    /// A service that is known is made no sooner than now, and a retrieval only after what must go from above it.
    /// </remarks>
    private double Floor(ShiftState state)
    {
        var (stacks, problem, floor) = (state.Stacks, outlook.Problem, 0.0);
        for (int stack = 0; stack < outlook.Map.Stacks; stack++)
        {
            for (int tier = 2; tier <= stacks.Height(stack); tier++)
            {
                int container = stacks.At(stack, tier).Container;
                if ((problem.Flexibility == 0 || !problem.Leaves(container))
                    && stacks.IsSureToLeaveBefore(stacks.At(stack, tier - 1).First, container))
                {
                    floor += outlook.RelocationPrice;
                }
            }
        }

        foreach (var queue in (ReadOnlySpan<KnownQueue>)[state.Trucks, state.Incoming])
        {
            for (int place = 0; place < queue.Count; place++)
            {
                // Each container above it takes a step at least, whether it is relocated or retrieved.
                var (service, time, _, _) = queue[place];
                long wait = state.Now - time + (service < outlook.Trucks && stacks.StackOf(service) >= 0 ? stacks.Above(service) : 0);
                floor += (double)problem.Services[service].Price * Math.Max(0, wait);
                floor += wait > outlook.Windows[service] ? outlook.PromisePrice : 0;
            }
        }

        return floor;
    }

    /// <summary>A hash stands for the state. A clash is too rare to matter, and could only make a legal move seem better.</summary>
    private ulong Key(ShiftState state, int silent, int run)
    {
        ulong key = Mix(Mix(Mix((ulong)state.Now, silent), run), outlook.Travels ? state.At : 0);
        foreach (var queue in (ReadOnlySpan<KnownQueue>)[state.Trucks, state.Incoming])
        {
            for (int place = 0; place < queue.Count; place++)
                key = Mix(Mix(Mix(key, queue[place].Service), queue[place].Time), queue[place].Allowance);
        }

        for (int stack = 0; stack < outlook.Map.Stacks; stack++)
        {
            ulong pile = Mix(0, outlook.HasAlikeStacks ? 0 : stack);
            for (int tier = 1; tier <= state.Stacks.Height(stack); tier++)
                pile = Mix(pile, state.Stacks.At(stack, tier).Container);
            key += pile;
        }

        return key;

        static ulong Mix(ulong hash, int number) => SearchKey.Mix(SearchKey.Mix(hash + 1) + (ulong)number);
    }

    private Outcome Spent(ShiftState state) => Outcome.Of(outlook, state.Cost, state.Broken, 0);

    private ShiftState Child(int depth)
    {
        if (depth + 1 == states.Count)
            states.Add(states[depth].Clone());
        states[depth + 1].CopyFrom(states[depth]);
        return states[depth + 1];
    }
}
