using System.Security.Cryptography;
using System.Text;
using Yardstep.Formats.Generation;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Formats.Generation;

public class BayGeneratorTests
{
    [Fact]
    public void Every_family_has_the_make_up_of_its_bays_on_the_ladder()
    {
        var files = Directory.GetFiles(Path.Combine(SolvedCase.InstancesFolder(), "ladder"), "*.json", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) is not ("blocks" or "booked"));
        HashSet<Family> seen = [];
        foreach (var (seed, file) in files.Order().Index())
        {
            var bay = InstanceJson.Read(File.ReadAllBytes(file));
            var family = Enum.Parse<Family>(Path.GetFileName(file).Split('-')[0], ignoreCase: true);
            var made = BayGenerator.Generate(family, bay.Stacks.Count, bay.Tiers, seed);
            seen.Add(family);

            Assert.Equal(MakeUp(bay), MakeUp(made));
            Assert.Equal(bay.Heights, made.Heights);
            Assert.Equal(bay.Containers.Select(c => c.DelayWeight).ToHashSet(), made.Containers.Select(c => c.DelayWeight).ToHashSet());
            Assert.All(made.Stacks, stack => Assert.True(stack.Count < made.Tiers));
            Assert.DoesNotContain(made.Containers, container => container.Departure <= container.Arrival);
            if (family is Family.Uniform or Family.Burst or Family.Night or Family.Lull)
                Assert.Equal(bay.Containers, made.Containers);
            if (family is Family.Dynamic or Family.Cargo)
                Assert.Equal(bay.Containers.Select(c => c.Arrival).Order(), made.Containers.Select(c => c.Arrival).Order());
            if (family is Family.Shift or Family.Day)
                Assert.Equal(Periods(bay), Periods(made));
        }

        // BookingTests holds the other two against their files.
        Assert.Equal(Enum.GetValues<Family>().Except([Family.Calm, Family.Busy]), seen.Order());
    }

    [Fact]
    public void A_seed_gives_the_same_bay_for_good()
    {
        var bay = BayGenerator.Generate(Family.Dynamic, stacks: 3, tiers: 3, seed: 1);

        Assert.Equal([["c3", "c5"], ["c4"], ["c2"]], bay.Stacks);
        Assert.Equal([6, 6, 7, null, 10, 12], bay.Containers.Select(container => container.Departure));
        Assert.NotEqual(InstanceJson.Write(bay), InstanceJson.Write(BayGenerator.Generate(Family.Dynamic, 3, 3, seed: 2)));
    }

    [Theory]
    [InlineData("Uniform", "5914ba9f7270")]
    [InlineData("Burst", "a3209521b5e0")]
    [InlineData("Random", "300ff57a9fa0")]
    [InlineData("Promised", "8279da9c33db")]
    [InlineData("Quiet", "ae300ff93526")]
    [InlineData("Dynamic", "2998500ef311")]
    [InlineData("Shift", "e39ca3312c0b")]
    [InlineData("Night", "acd602ba54a9")]
    [InlineData("Lull", "677bffac2a36")]
    [InlineData("Day", "8dc7acb27795")]
    public void No_family_s_bay_changes_for_a_seed(string family, string digest)
    {
        var bay = BayGenerator.Generate(Enum.Parse<Family>(family), stacks: 5, tiers: 4, seed: 7);
        string stacks = string.Join('/', bay.Stacks.Select(stack => string.Join(' ', stack)));
        string times = string.Concat(bay.Containers.Select(c => $"/{c.Id} {c.Arrival} {c.Departure} {c.MaxRetrievalDelay}"));

        Assert.Equal(digest, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(stacks + times)))[..12]);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 16)]
    [InlineData(2, 3)]
    [InlineData(8, 5)]
    [InlineData(32, 2)]
    [InlineData(25, 11)]
    public void A_cargo_bay_is_the_dynamic_one_of_its_seed_and_starts_within_its_rules(int stacks, int tiers)
    {
        var bay = BayGenerator.Generate(Family.Cargo, stacks, tiers, seed: 3);
        var plain = bay.WithHeights(null).With(containers: bay.Containers.Select(c => c with { AllowedStacks = null, DelayWeight = 1 }));
        var reefers = bay.Containers.Where(container => container.AllowedStacks is not null).ToList();

        Assert.Equal(InstanceJson.Write(BayGenerator.Generate(Family.Dynamic, stacks, tiers, seed: 3)), InstanceJson.Write(plain));
        Assert.All(bay.Stacks.Zip(bay.Heights), stack => Assert.True(stack.First.Count <= stack.Second));
        Assert.All(reefers, reefer => Assert.Equal(stacks == 1 ? [1] : [1, 2], reefer.AllowedStacks));
        Assert.Empty(bay.Stacks.Skip(2).SelectMany(stack => stack).Intersect(reefers.Select(reefer => reefer.Id)));
        Assert.DoesNotContain(bay.Containers, container => container is { DelayWeight: not 1, Departure: null });
        Assert.Equal(MakeUp(bay).Leaving / 4, bay.Containers.Count(container => container.DelayWeight == 3));
    }

    [Fact]
    public void A_seed_gives_the_same_cargo_for_good()
    {
        var containers = BayGenerator.Generate(Family.Cargo, stacks: 6, tiers: 5, seed: 7).Containers;

        Assert.Equal("c20 c21 c22", string.Join(' ', containers.Where(c => c.AllowedStacks is not null).Select(c => c.Id)));
        Assert.Equal("c1 c10 c11 c14 c18", string.Join(' ', containers.Where(c => c.DelayWeight == 3).Select(c => c.Id)));
    }

    [Fact]
    public void The_smallest_bay_of_every_family_can_be_made() =>
        Assert.All(Enum.GetValues<Family>(), family => Assert.NotEmpty(BayGenerator.Generate(family, 1, 2, seed: 0).Containers));

    [Fact]
    public void Every_order_of_a_shuffle_is_about_as_likely()
    {
        var random = new SeededRandom(5);
        var counts = Enumerable.Range(0, 6_000).CountBy(_ => new string(random.Shuffled("abc"))).ToList();

        Assert.Equal(6, counts.Count);
        Assert.All(counts, order => Assert.InRange(order.Value, 900, 1_100));
    }

    /// <summary>The period of twelve steps in which each truck calls, and the half of a period in which each container comes in.</summary>
    private static IEnumerable<int?> Periods(Instance bay) =>
        bay.Containers.Select(c => (c.Departure - 1) / 12).Order().Concat(bay.Containers.Select(c => (c.Arrival - 1) / 6));

    private static (int All, int Leaving, int Incoming, int? Promised) MakeUp(Instance bay) => (
        bay.Containers.Count,
        bay.Containers.Count(container => container.Departure is not null),
        bay.Containers.Count(container => container.Arrival is not null),
        bay.Containers.Sum(container => container.MaxRetrievalDelay));
}
