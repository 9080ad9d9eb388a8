using Yardstep.Tests.Support;

namespace Yardstep.Tests;

/// <summary>
/// The nodes and the plan of each bay on one thread, so that a change which should leave the search alone is seen to. One that is
/// meant to change it replaces PinnedSearch.txt with the file that the failure names.
/// </summary>
public class PinnedSearchTests
{
    private const string Name = "PinnedSearch.txt";

    private static readonly (string Bay, string Variant, Func<Instance, Instance> Change)[] Bays =
    [
        ("paper/burst-6x4-m0-01", "", Same),
        ("paper/uniform-8x4-m1-04", "", Same),
        ("paper/uniform-8x4-m2-01", "", Same),
        ("working/dynamic-6x4-m1-01", "", Same),
        ("working/dynamic-6x5-m0-01", "", Same),
        ("working/quiet-7x6-m0-02", "", Same),
        ("working/random-8x5-m1-02", "", Same),
        ("working/random-10x5-m0-03", "", Same),
        ("working/uniform-6x6-m2-01", "", Same),
        ("working/uniform-10x5-m1-03", "", Same),
        ("hard/uniform-8x6-m0-01", "", Same),
        ("hard/uniform-10x6-m0-02", "", Same),
        ("hard/promised-8x5-m1-01", "", Same),
        ("hard/promised-8x5-m1-02", "", Same),
        ("hard/shift-6x5-m0-01", "", Same),
        ("large/shift-6x5-m1-01", "", Same),
        ("large/uniform-12x8-m0-01", "", Same),
        ("hard/uniform-8x6-m0-02", "classic", bay => bay.With(weights: new(1, 0, 0))),
        ("hard/uniform-8x6-m0-03", "restricted", bay => bay.With(weights: new(1, 0, 0), relocations: RelocationRule.Restricted)),
        ("working/dynamic-6x5-m0-02", "weighted", bay => bay.With(weights: new(2.5m, 1, 3), relocations: RelocationRule.Restricted)),
        ("paper/burst-6x4-m0-02", "free", bay => bay.With(weights: new(0, 1, 1))),
        ("working/random-10x5-m0-01", "tied", bay => Each(bay, c => c with { Departure = c.Departure / 8 * 8 + 1 }).With(ties: Ties.Any)),
        ("working/random-10x5-m0-02", "promised", bay => Each(bay, c => c with { MaxRetrievalDelay = 12 })),
        ("working/uniform-8x5-m0-01", "hopeless", bay => Each(bay, c => c with { MaxRetrievalDelay = 14 })),
    ];

    [Fact]
    public void One_thread_expands_the_same_nodes_and_finds_the_same_plans()
    {
        string[] found = [.. Bays.AsParallel().AsOrdered().Select(pin => Line(pin.Bay, pin.Variant, pin.Change))];
        string path = Path.Combine(AppContext.BaseDirectory, Name);
        File.WriteAllLines(path, found);

        string[] pinned = File.ReadAllLines(Path.Combine(SolvedCase.InstancesFolder(), "..", "tests", "Yardstep.Tests", Name));
        Assert.True(found.SequenceEqual(pinned), $"The search has changed; see {path}.\n{string.Join('\n', found.Except(pinned))}");
    }

    private static string Line(string name, string variant, Func<Instance, Instance> change)
    {
        var options = Solves.OneThread with { NodeLimit = 40_000, MemoryLimitMegabytes = 64 };
        var result = Solver.Solve(change(LadderBays.Load(name)), options);
        var moves = result.Plan?.Moves.Select(move => $"{move.Step}:{move.Container}{move.To?.Stack:>0}") ?? [];
        string figures = FormattableString.Invariant(
            $"{result.Status}, {result.Statistics.Nodes} nodes, bound {result.LowerBound}, cost {result.Plan?.Objective}");
        return $"{$"{name} {variant}".Trim()}: {figures}, plan {string.Join(' ', moves)}".Trim();
    }

    private static Instance Same(Instance bay) => bay;

    private static Instance Each(Instance bay, Func<Container, Container> change) => bay.With(containers: bay.Containers.Select(change));
}
