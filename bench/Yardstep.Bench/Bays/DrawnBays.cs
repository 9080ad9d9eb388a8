using CsCheck;
using Yardstep.Tests.Support;

namespace Yardstep.Bench.Bays;

/// <summary>Bays of shapes that the ladder lacks.</summary>
internal static class DrawnBays
{
    private static readonly BayShape Medium = new()
    {
        Stacks = (4, 7),
        Tiers = (4, 6),
        Containers = (10, 25),
        FreeSlots = [2, 3, 4, 5, 6],
        HorizonPercent = [50, 100, 100, 200, 300],
        IdleGap = [0, 0, 0, 10],
        WindowPercent = [0, 0, 0, 10, 40],
        Weights = Gen.Frequency(
            (3, Gen.Const(new Weights())), (2, Gen.Const(new Weights(1, 0, 0))), (4, BayShape.WeightsFrom(1, 1, 2, 3, 5, 0))),
    };

    /// <summary>10 to 25 containers with every feature of the paper's model mixed, and whole-number weights.</summary>
    public static NamedBay Mixed(int seed) => Draw("mixed", Medium, seed);

    /// <summary>The same with stacking rules, delay weights and a past, and with the room that those rules need.</summary>
    public static NamedBay Real(int seed) => Draw("real", Medium with { FreeSlots = [6, 8, 10], Real = RealShape.Everything }, seed);

    /// <summary>A bay at every limit of size, the same with a night to sort it in, and one with just the room to be dug out.</summary>
    public static IEnumerable<NamedBay> Extremes(int seed) =>
    [
        Draw("at-the-limits", BayShape.AtTheLimits, seed),
        Draw("night-at-the-limits", BayShape.AtTheLimits with { IdleBeforeRush = [200], IncomingPercent = [0], Flexibility = [0] }, seed),
        Draw("nearly-full", BayShape.LargeAndNearlyFull, seed),
    ];

    private static NamedBay Draw(string rung, BayShape shape, int seed)
    {
        // Neighbouring seeds would start with nearly the same numbers, so they are spread out first.
        var random = new PCG(1, unchecked((ulong)seed * 0x9E3779B97F4A7C15));
        return new("drawn", rung, $"{rung}-seed{seed}", shape.ToGen().Generate(random, null, out _));
    }
}
