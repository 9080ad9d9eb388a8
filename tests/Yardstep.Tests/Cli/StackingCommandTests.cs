namespace Yardstep.Tests.Cli;

public sealed class StackingCommandTests : IDisposable
{
    private readonly TableRun bay = new("""
        unit,row,tier,pickup,ISO,Price
        a,A,1,1,45G1,2.5
        b,A,2,,45R1,
        c,B,1,,22G1,
        d,C,1,9,42G1,0
        """);

    public void Dispose() => bay.Dispose();

    [Theory]
    [InlineData("", "B")]
    [InlineData("--separate-sizes", "C")]
    [InlineData("--reefer-stacks C", "C")]
    [InlineData("--heights B=1", "C")]
    public void A_rule_changes_where_a_container_goes(string rule, string stack) =>
        Assert.Contains($"relocate  b          stack A tier 2  stack {stack} tier", bay.Run($"solve bay.csv {rule}").Output);

    [Theory]
    [InlineData("solve")]
    [InlineData("solve --widen")]
    [InlineData("tradeoff")]
    [InlineData("premarshal")]
    public void A_bay_that_its_rules_make_impossible_names_the_container_and_its_rules(string command)
    {
        var run = bay.Run($"{command} bay.csv --separate-sizes --reefer-stacks A --heights C=0");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(
            "Stacking rules: stack C closed; each only on its own group, of '40 ft', '20 ft'; 'b' only on stack A\n", run.Output);
        Assert.Contains("no place for 'b'", run.Output);
        Assert.Contains("The rules for 'b': only on stack A; only on the ground or on group '40 ft'; stack C closed\n", run.Output);
        Assert.DoesNotContain("--widen", run.Output);
    }

    [Fact]
    public void The_totals_add_up_under_delay_weights()
    {
        string output = bay.Run("solve bay.csv --column delay-weight=Price").Output;

        Assert.Contains("Delay weights: 2.5 for 'a'; 0 for 'd'", output);
        Assert.Matches(@"Relocations +1\nRetrieval delay in steps +1 .*\nContainers' delay weights +\+1.5\nObjective +3.5\n", output);
    }

    [Fact]
    public void A_replan_that_forgets_a_rule_is_warned()
    {
        bay.Run("solve bay.csv --separate-sizes -o plan.json");
        Assert.Contains(
            "made with --separate-sizes, but this run has no --separate-sizes",
            bay.Run("solve bay.csv --done plan.json --through 1").Error);
    }
}
