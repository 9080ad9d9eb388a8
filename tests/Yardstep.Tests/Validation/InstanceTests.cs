namespace Yardstep.Tests.Validation;

public class InstanceTests
{
    private static readonly Container A = new("A") { Departure = 1 };
    private static readonly Container Incoming = new("N") { Arrival = 1 };

    private static readonly Dictionary<string, (Func<Instance> Build, string Place, string Cause)> Bad = new()
    {
        ["no tiers"] = (() => new(0, [[]], []), "tiers", "at least 1"),
        ["too many tiers"] = (() => new(17, [[]], []), "tiers", "limit of 16"),
        ["no stacks"] = (() => new(2, [], []), "stacks", "at least one stack"),
        ["too many stacks"] = (() => new(2, EmptyStacks(33), []), "stacks", "limit of 32"),
        ["too many containers"] =
            (() => new(2, [["A"]], Arrivals(250)), "containers", "251 containers are past the limit of 250"),
        ["a stack over the limit"] = (() => new(1, [[], ["A", "B"]], []), "stacks[1]", "stack 2 holds 2 containers"),
        ["in two places"] = (() => new(2, [["A"], ["B", "A"]], []), "stacks[1][1]", "stack 1, tier 1 and stack 2, tier 2"),
        ["a duplicate id"] = (() => With(A, A), "containers[1].id", "duplicate id: 'A'"),
        ["nowhere"] = (() => With(A, new("B") { Departure = 1 }), "containers[1]", "'B' is nowhere"),
        ["in the bay and incoming"] = (() => With(A with { Arrival = 1 }), "containers[0].arrival", "already in stack 1"),
        ["a negative departure"] = (() => With(A with { Departure = -1 }), "containers[0].departure", "negative"),
        ["a negative arrival"] = (() => With(Incoming with { Arrival = -1 }), "containers[0].arrival", "negative"),
        ["a negative window"] = (() => With(A with { MaxRetrievalDelay = -1 }), "containers[0].maxRetrievalDelay", "negative"),
        ["a late departure"] = (() => With(A with { Departure = 1_000_001 }), "containers[0].departure", "limit of 1,000,000"),
        ["a long window"] =
            (() => With(Incoming with { MaxStackingDelay = int.MaxValue }), "containers[0].maxStackingDelay", "limit"),
        ["a window but no truck"] =
            (() => With(new Container("A") { MaxRetrievalDelay = 1 }), "containers[0].maxRetrievalDelay", "no departure"),
        ["a window but no arrival"] =
            (() => With(A with { MaxStackingDelay = 1 }), "containers[0].maxStackingDelay", "no arrival"),
        ["a blank id in a stack"] = (() => new(2, [[" "]], []), "stacks[0][0]", "empty"),
        ["a null id"] = (() => With(new Container(null)), "containers[0].id", "empty"),
        ["a null stack"] = (() => new(2, [null], []), "stacks[0]", "null"),
        ["a null container"] = (() => With(A, null), "containers[1]", "null"),
        ["negative flexibility"] = (() => With(A).With(flexibility: -1), "flexibility", "negative"),
        ["unknown ties"] = (() => With(A).With(ties: (Ties)7), "ties", "listed or any"),
        ["an unknown rule"] = (() => With(A).With(relocations: (RelocationRule)7), "relocations", "restricted"),
        ["a negative weight"] = (() => With(A).With(weights: new(-1)), "weights.relocation", "negative"),
        ["a heavy weight"] = (() => With(A).With(weights: new(1, 1_000_001)), "weights.retrievalDelay", "limit of 1,000,000"),
        ["a fine weight"] = (() => With(A).With(weights: new(1, 1, 0.0000001m)), "weights.stackingDelay", "6 decimal places"),
        ["now before step 1"] = (() => With(A).WithNow(0), "now", "steps count from 1"),
        ["now past the limit"] = (() => With(A).WithNow(int.MaxValue), "now", "limit of 1,000,001"),
        ["too many heights"] = (() => With(A).WithHeights([1, 1, 1]), "heights", "one height for each stack"),
        ["a negative height"] = (() => new Instance(2, [[]], []).WithHeights([-1]), "heights[0]", "negative"),
        ["a height over the tiers"] = (() => new Instance(2, [[]], []).WithHeights([3]), "heights[0]", "limit of 2 tiers"),
        ["stack 0"] = (() => With(A with { AllowedStacks = [1, 0] }), "containers[0].allowedStacks[1]", "allowed on stack 0"),
        ["a stack that is not there"] = (() => With(A with { AllowedStacks = [9] }), "containers[0].allowedStacks[0]", "stacks 1 to"),
        ["a tier below the ground"] = (() => With(A with { MaxTier = 0 }), "containers[0].maxTier", "ground is tier 1"),
        ["a negative delay weight"] = (() => With(A with { DelayWeight = -1 }), "containers[0].delayWeight", "negative"),
        ["a fine delay weight"] = (() => With(A with { DelayWeight = 0.0000001m }), "containers[0].delayWeight", "6 decimal places"),
        ["overtaken less than never"] = (() => With(A with { Overtaken = -1 }), "containers[0].overtaken", "negative"),
        ["overtaken without a truck"] = (() => With(new Container("A") { Overtaken = 1 }), "containers[0].overtaken", "no truck"),
        ["prices past 12 digits"] =
            (() => With(A with { DelayWeight = 0.000001m }).With(weights: new(2, 0.000001m)), "weights", "12 digits"),
        ["costs past 62 bits if stacking rules force many moves"] = (
            () => new Instance(1, EmptyStacks(5), Arrivals(5), weights: new(0.000001m, 0, 1_000_000))
                .WithNow(922_000).WithHeights([1, 1, 1, 1, 1]),
            "weights",
            "rounder weights"),
        ["costs past 62 bits"] = (() => LongWaits(new(0.000001m, 1, 1_000_000)), "weights", "rounder weights"),
    };

    public static TheoryData<string> BadNames => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(BadNames))]
    public void A_problem_names_its_place_and_cause(string name)
    {
        var (build, place, cause) = Bad[name];
        var problem = Assert.Single(Assert.Throws<InvalidInstanceException>(build).Problems);
        Assert.Equal(place, problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void All_problems_come_at_once()
    {
        var invalid = Assert.Throws<InvalidInstanceException>(
            () => new Instance(1, [["A", "B"]], [A with { Departure = -3 }, new("C")], flexibility: -1));

        Assert.Equal(
            ["flexibility", "stacks[0]", "containers[0].departure", "containers[1]"], invalid.Problems.Select(p => p.Place));
        Assert.Equal(4, invalid.Message.Split('\n').Length);
    }

    [Fact]
    public void An_instance_at_every_limit_is_accepted()
    {
        var containers = Arrivals(250).Select(container => container with
        {
            Arrival = 1_000_000,
            MaxStackingDelay = 1_000_000,
            Departure = 1_000_000,
            MaxRetrievalDelay = 1_000_000,
        });
        var instance = new Instance(16, EmptyStacks(32), containers, int.MaxValue, weights: new(1_000_000, 0.000001m, 0));
        Assert.Equal(250, instance.Containers.Count);
    }

    [Fact]
    public void Heavy_weights_with_a_common_factor_fit_in_62_bits() =>
        Assert.Equal(1_000_000, LongWaits(new(1_000_000, 500_000, 1_000_000)).Weights.Relocation);

    [Fact]
    public void Null_arguments_are_named()
    {
        Assert.Throws<ArgumentNullException>("stacks", () => new Instance(1, null, []));
        Assert.Throws<ArgumentNullException>("containers", () => new Instance(1, [[]], null));
    }

    [Fact]
    public void An_id_that_is_only_in_a_stack_stays() =>
        Assert.Equal([A, new Container("B")], new Instance(2, [["B", "A"]], [A]).Containers);

    [Fact]
    public void Nothing_can_change_an_instance()
    {
        List<string> stack = ["A"];
        List<Container> containers = [A];
        var instance = new Instance(2, [stack], containers);
        stack.Clear();
        containers.Clear();

        Assert.Throws<NotSupportedException>(() => ((IList<string>)instance.Stacks[0])[0] = "B");
        Assert.Throws<NotSupportedException>(() => ((IList<IReadOnlyList<string>>)instance.Stacks)[0] = []);
        Assert.Throws<NotSupportedException>(() => ((IList<Container>)instance.Containers)[0] = Incoming);
        Assert.Equal(["A"], instance.Stacks[0]);
        Assert.Equal([A], instance.Containers);
    }

    [Fact]
    public void A_message_spells_out_control_characters() => Assert.Contains(
        @"'a\u001b[2J\u000ab'", Assert.Throws<InvalidInstanceException>(() => With(new Container("a\e[2J\nb"))).Message);

    private static Instance With(params Container[] containers) => new(2, [["A"]], containers);

    private static Instance LongWaits(Weights weights) =>
        With([A with { Departure = 1_000_000 }, .. Arrivals(10)]).With(weights: weights);

    private static IEnumerable<Container> Arrivals(int count) =>
        Enumerable.Range(0, count).Select(n => Incoming with { Id = $"N{n}" });

    private static IEnumerable<string[]> EmptyStacks(int count) => Enumerable.Repeat<string[]>([], count);
}
