using Yardstep.Bench.Studies;
using Yardstep.Dispatching;

namespace Yardstep.Bench.Tests;

public class StudiesTests
{
    [Fact]
    public void A_mean_has_the_textbook_interval()
    {
        var mean = Estimate.Mean([2, 4, 4, 4, 5, 5, 7, 9]);
        Assert.Equal(5, mean.Value);
        Assert.Equal(1.96 * Math.Sqrt(32.0 / 7 / 8), mean.Margin, tolerance: 1e-4);
    }

    [Fact]
    public void The_interval_of_a_decrease_holds_the_true_one_in_about_95_of_100_samples()
    {
        var random = new Random(1);
        (double, double) Pair(int before) => (before, before * (0.2 + random.NextDouble()));
        int covered = Enumerable.Range(0, 2000)
            .Select(_ => Estimate.Decrease(Enumerable.Range(0, 200).Select(_ => Pair(random.Next(1, 20)))))
            .Count(estimate => Math.Abs(estimate.Value - 0.3) <= estimate.Margin);
        Assert.InRange(covered, 1860, 1940);
    }

    [Fact]
    public void Flexibility_never_makes_a_bay_dearer_and_no_truck_is_overtaken_more_than_m_times()
    {
        var study = new FlexibilityStudy(5, () => { });
        foreach (var (stacks, m) in FlexibilityStudy.StackCounts.SelectMany(stacks => new[] { (stacks, 1), (stacks, 2) }))
        {
            Assert.All(study.Plans(stacks, m - 1).Zip(study.Plans(stacks, m)), pair =>
                Assert.True(pair.Second.Objective <= pair.First.Objective));
            Assert.Equal(m, study.Plans(stacks, m).SelectMany(plan => plan.Service).Max(truck => truck.OutOfOrder));
        }
    }

    [Fact]
    public void The_worked_examples_come_out_as_printed_but_for_the_paper_s_slips()
    {
        var differences = new WorkedExamples().Findings.Where(finding => finding.Paper != finding.Ours);
        Assert.Equal([("32%", "59%"), ("37", "32"), ("3, 23", "2, 0")],
            differences.Select(finding => (finding.Paper, finding.Ours)));
    }

    [Fact]
    public void A_table_replaces_only_what_is_between_its_markers()
    {
        const string Page = "a\n<!-- begin t -->\nold\n<!-- end t -->\nb";
        Assert.Equal("a\n<!-- begin t -->\nnew\n<!-- end t -->\nb", ManualPage.Replace(Page, "t", "new\n"));
        Assert.Throws<UsageException>(() => ManualPage.Replace(Page, "other", ""));
    }
}
