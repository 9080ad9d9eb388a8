using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Planning;

public sealed class HistoryTests
{
    private static readonly SolveOptions Keeping = new() { Threads = 1, KeepHistory = true };

    [Theory]
    [InlineData("rules")]
    [InlineData("blocks")]
    public void Each_entry_improves_on_the_one_before_and_the_last_is_the_result(string cases)
    {
        int longest = 0;
        foreach (var solved in SolvedCase.Load(cases).Take(60))
        {
            var result = Solver.Solve(solved.Instance, Keeping);
            if (result.Plan is null)
                continue;
            foreach (var each in new[] { result, Planner.Replan(solved.Instance, result.Plan.Moves, solved.Instance.Now, Keeping) })
                AssertLeadsTo(each.History, each.Plan.Objective, each.LowerBound);
            longest = Math.Max(longest, result.History.Count);
        }

        Assert.True(longest > 2);
    }

    [Fact]
    public void A_pre_marshalling_and_an_expectation_have_one_too()
    {
        var sorted = Solver.Premarshal(InstanceJson.Read(File.ReadAllBytes(Examples.Unsorted)), Keeping);
        var expected = Solver.Expect(InstanceJson.Read(File.ReadAllBytes(Examples.PathOf("ranks.json"))), Reveal.Online, Keeping);

        AssertLeadsTo(sorted.History, 10, 10);
        AssertLeadsTo(expected.History, expected.Objective, expected.LowerBound);
    }

    [Fact]
    public void It_changes_neither_the_search_nor_what_a_listener_is_told()
    {
        var bay = InstanceJson.Read(File.ReadAllBytes(Examples.PathOf("shift.json")));
        List<SolveProgress> told = [];

        var plain = Solver.Solve(bay, new() { Threads = 1, NodeLimit = 2000 });
        var kept = Solver.Solve(bay, Keeping with { NodeLimit = 2000, OnProgress = told.Add });

        Assert.Empty(plain.History);
        Assert.Equal(plain.Plan.Moves, kept.Plan.Moves);
        Assert.Equal(kept.Plan.Moves, told[^1].Plan.Moves);
        AssertLeadsTo(kept.History, kept.Plan.Objective, kept.LowerBound);
    }

    [Fact]
    public void The_command_writes_it_only_when_asked_and_warns_where_it_would_be_lost()
    {
        var asked = CliRun.Of("solve", Examples.Paper, "--history", "--json");
        var line = CliRun.Of("batch", Examples.PathOf("ranks.json"), "--expect", "batch", "--history", "--output", "-");

        Assert.Equal(10, asked.Json.GetProperty("history").EnumerateArray().Last().GetProperty("lowerBound").GetInt32());
        Assert.True(line.Json.TryGetProperty("history", out _));
        Assert.False(CliRun.Of("solve", Examples.Paper, "--json").Json.TryGetProperty("history", out _));
        Assert.DoesNotContain("--history", asked.Error);
        Assert.Contains("--history has no effect", CliRun.Of("solve", Examples.Paper, "--history").Error);
    }

    private static void AssertLeadsTo(IReadOnlyList<SolveProgress> history, decimal? objective, decimal? lowerBound)
    {
        Assert.Equal((objective, lowerBound), (history[^1].Objective, history[^1].LowerBound));
        Assert.All(history, entry => Assert.Null(entry.Plan));
        foreach (var (before, after) in history.Zip(history.Skip(1)))
        {
            Assert.True(before.Elapsed <= after.Elapsed && before.Nodes <= after.Nodes && before.LowerBound <= after.LowerBound);
            Assert.True(before.Objective is null || after.Objective <= before.Objective);
            Assert.NotEqual((before.Objective, before.LowerBound), (after.Objective, after.LowerBound));
        }
    }
}
