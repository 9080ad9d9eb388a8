using Yardstep.Tests.Support;

namespace Yardstep.Tests.Planning;

/// <summary>Small bays and plans in a line each.</summary>
internal static class Sketch
{
    public static SolveOptions OneThread { get; } = new() { Threads = 1 };

    public static Instance Named(string name) => SolvedCase.Load("named").Single(solved => solved.Name == name).Instance;

    /// <summary>Stacks are written bottom first, a letter for each container, as in "ab|c|".</summary>
    public static Instance Bay(int tiers, string stacks, params Container[] containers) =>
        new(tiers, stacks.Split('|').Select(stack => stack.Select(letter => $"{letter}")), containers);

    /// <summary>The same with a slash between bays, as in "ab|c/d|".</summary>
    public static Instance Block(int tiers, string bays, Crane crane, params Container[] containers) => Instance.OfBlock(
        tiers,
        bays.Split('/').Select(bay => new BlockBay(bay.Split('|').Length)),
        bays.Split('/', '|').Select(stack => stack.Select(letter => $"{letter}")),
        containers,
        crane);

    public static Container Truck(string id, int departure, int? window = null) =>
        new(id) { Departure = departure, MaxRetrievalDelay = window };

    public static Container Incoming(string id, int arrival, int? departure = null, int? window = null) =>
        new(id) { Arrival = arrival, Departure = departure, MaxStackingDelay = window };

    public static Move Retrieve(int step, string id, int stack, int tier) =>
        new(step, MoveKind.Retrieve, id, new(stack, tier), null);

    public static Move Stack(int step, string id, int stack, int tier) => new(step, MoveKind.Stack, id, null, new(stack, tier));

    public static Move Relocate(int step, string id, (int Stack, int Tier) from, (int Stack, int Tier) to) =>
        new(step, MoveKind.Relocate, id, new(from.Stack, from.Tier), new(to.Stack, to.Tier));
}
