using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

public class SolvedCaseTests
{
    public static TheoryData<string> Files => ["named", "small", "medium", "rules"];

    public static TheoryData<string> RuleNames => [.. EachRule.Select(rule => rule.ToString())];

    [Theory]
    [MemberData(nameof(Files))]
    public void One_thread_proves_every_case(string file) => ProveEach(file, OneThread);

    [Theory]
    [MemberData(nameof(Files))]
    public void Four_threads_prove_every_case(string file) => ProveEach(file, FourThreads);

    [Theory]
    [MemberData(nameof(Files))]
    public void One_megabyte_proves_every_case(string file) => ProveEach(file, OneThread with { MemoryLimitMegabytes = 1 });

    [Fact]
    public void Without_rules_no_claim_on_a_named_case_is_false() => Assert.All(SolvedCase.Load("named"), solved =>
    {
        foreach (var disabled in EachRule.Append(AllRules & ~Rules.Table).Append(AllRules))
        {
            Solver.Solve(solved.Instance, OneThread with { DisabledRules = disabled, NodeLimit = 20_000 })
                .AssertAgreesWith(solved.Optimum, $"{solved.Name}, rules off: {disabled}");
        }
    });

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void Without_one_rule_no_claim_on_a_medium_case_is_false(string rule)
    {
        var options = OneThread with { DisabledRules = Enum.Parse<Rules>(rule), NodeLimit = 300 };

        Assert.All(SolvedCase.Load("medium"), solved =>
            Solver.Solve(solved.Instance, options).AssertAgreesWith(solved.Optimum, solved.Name));
    }

    [Fact]
    public void The_order_of_the_stacks_changes_no_medium_case() => Assert.All(SolvedCase.Load("medium"), solved =>
        Solver.Solve(solved.Instance.With(stacks: solved.Instance.Stacks.Reverse()), OneThread)
            .AssertProves(solved.Optimum, solved.Name));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(30, 1)]
    [InlineData(300, 1)]
    [InlineData(300, 4)]
    public void No_bound_is_above_an_optimum(long nodes, int threads) => Assert.All(SolvedCase.Load("medium"), solved =>
    {
        void AssertTrue(SolveProgress progress) =>
            Assert.False(
                progress.LowerBound > solved.Optimum, $"{solved.Name}: bound {progress.LowerBound}, optimum {solved.Optimum}");

        Solver.Solve(solved.Instance, OneThread with { NodeLimit = nodes, Threads = threads, OnProgress = AssertTrue })
            .AssertAgreesWith(solved.Optimum, solved.Name);
    });

    private static void ProveEach(string file, SolveOptions options) => Assert.All(SolvedCase.Load(file), solved =>
        Solver.Solve(solved.Instance, options).AssertProves(solved.Optimum, solved.Name));
}
