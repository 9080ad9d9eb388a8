using CsCheck;
using Yardstep.Bounds;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Bounds;

public class SortingTests
{
    [Fact]
    public void Misfits_are_those_of_the_best_choice_of_homes() => Gen.Select(
        Gen.Byte[1, 9].Array[0, 3], Gen.Byte[1, 9].Array[1, 7], Gen.Int[0, 4]).Samples(2000).ToList().ForEach(drawn =>
    {
        var (admitted, ranks, most) = drawn;
        int misfits = admitted.Aggregate(default(Homes), (homes, rank) => homes.With(rank)).Misfits(ranks, most);

        Assert.Equal(Math.Min(most + 1, Fewest(admitted, ranks)), Math.Min(most + 1, misfits));
    });

    private static int Fewest(byte[] admitted, byte[] ranks) => ranks is not [.. var rest, var rank] ? 0 : admitted.Index()
        .Where(home => home.Item >= rank)
        .Select(home => Fewest([.. admitted[..home.Index], rank, .. admitted[(home.Index + 1)..]], rest))
        .Append(1 + Fewest(admitted, rest)).Min();
}
