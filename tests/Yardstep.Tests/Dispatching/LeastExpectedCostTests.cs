using CsCheck;
using Yardstep.Dispatching;
using Yardstep.Json;
using Yardstep.Solving;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Dispatching;

/// <summary>The dispatcher's exact mean over every way in which the trucks may come, against the least that any policy has.</summary>
public class LeastExpectedCostTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly BayShape Fewer = Booked.Tiny with { Containers = (3, 4) };

    private static readonly Dictionary<string, Gen<Instance>> Shapes = new()
    {
        ["plain"] = (Booked.Tiny with { Flexibility = [0], IncomingPercent = [0], Relocations = [RelocationRule.Unrestricted] }).ToGen(),
        ["flexible"] = (Fewer with { Flexibility = [1, 2] }).ToGen(),
        ["ties"] = (Fewer with { Ties = [Ties.Any] }).ToGen(),
        ["incoming"] = (Fewer with { IncomingPercent = [40] }).ToGen(),
        ["restricted"] = (Booked.Tiny with { Relocations = [RelocationRule.Restricted] }).ToGen(),
        ["zero-weights"] = (Fewer with { Weights = BayShape.WeightsFrom(0, 1) }).ToGen(),
        ["stacking-rules"] = (Fewer with { Real = RealShape.StackingRules }).ToGen(),
        ["customers"] = (Fewer with { Real = RealShape.Customers }).ToGen(),
        ["block"] = new BlockShape(Fewer with { Stacks = (3, 4), Containers = (3, 3) })
        {
            Handling = [1, 2],
            Gantry = [0, 1],
            PerBay = [0, 1],
            PerRow = [0, 0, 1],
        }.ToGen(),
    };

    public static TheoryData<string> Families => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Families))]
    public void On_a_tiny_bay_it_is_within_one_percent_of_the_least_expected_cost(string family)
    {
        var (sum, leastSum, count) = (0.0, 0.0, 0);
        foreach (var bay in Shapes[family].WithAppointments(longest: 3).Select(Booked.BeforeAnyNews).Samples(8, family))
        {
            double least = new PlainExpectation().Of(bay);
            if (double.IsInfinity(least))
                continue;
            double mean = MeanCost(bay);
            Assert.True(mean >= least - 1e-9 && mean <= 1.01 * least + 1e-9, $"{mean} against {least} in {InstanceJson.Write(bay)}");
            (sum, leastSum, count) = (sum + mean, leastSum + least, count + 1);
        }

        output.WriteLine($"{count} bays cost {sum:0.0000} against {leastSum:0.0000}");
        Assert.True(leastSum > 0);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_floor_changes_no_value(string family)
    {
        int compared = 0;
        Shapes[family].WithAppointments(longest: 3).Select(WithWindows).Check(12, bay =>
        {
            // Without the floor, a few are too much for the limit.
            var outlook = new Outlook(bay);
            var (pruned, plain) = (Weigh(outlook, prunes: true), Weigh(outlook, prunes: false));
            Assert.All(plain, choice => Assert.Equal(choice.Value, pruned[choice.Key], 1e-6 * (1 + choice.Value)));
            compared += plain.Count;
        }, family);
        Assert.True(compared > 6);
    }

    private static Instance WithWindows(Instance bay) => bay.With(containers: bay.Containers.Select((container, index) =>
        container with { MaxRetrievalDelay = container.Departure is not null && index % 3 == 0 ? 1 : null }));

    private static Dictionary<string, double> Weigh(Outlook outlook, bool prunes) =>
        (Endgame.Run(outlook, new(outlook), new Budget(new() { NodeLimit = prunes ? null : 40_000 }, null, default), prunes) ?? [])
            .ToDictionary(choice => $"{choice.Move}", choice => choice.Extra.Score);

    private static double MeanCost(Instance bay)
    {
        Dictionary<string, (Move, int?)> answers = [];
        var ask = Simulation.Asking(Booked.Ample, default);
        return Booked.AllShifts(bay).Select(shift => shift.Play(Remembered, default))
            .Average(played => played.IsFinished ? (double)played.Plan.Objective : double.PositiveInfinity);

        (Move, int?) Remembered(Instance snapshot) =>
            InstanceJson.Write(snapshot) is var key && answers.TryGetValue(key, out var answer) ? answer : answers[key] = ask(snapshot);
    }
}
