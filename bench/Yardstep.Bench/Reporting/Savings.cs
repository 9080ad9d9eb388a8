using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Reporting;

/// <summary>Our plans against somebody else's, whose costs are on record. A bay without a plan of ours counts as dearer.</summary>
internal sealed class Savings(ILookup<string, Run> recorded)
{
    public static string[] Titles => ["Cheaper", "Dearer", "Mean saving", "Least"];

    public bool Covers(Pair pair) => recorded.Contains(pair.Bay.File);

    public string[] Cells(IEnumerable<Pair> pairs)
    {
        double?[] shares = [.. pairs.Where(Covers).Select(Share)];
        if (shares.Length == 0)
            return [.. Titles.Select(_ => None)];

        string cheaper = $"{shares.Count(share => share > 0)} of {shares.Length}";
        return [cheaper, $"{shares.Count(share => share is null or < 0)}", Percent(shares.Average()), Percent(shares.Min())];
    }

    public bool AreCheaperOnAverage(IEnumerable<Pair> pairs) =>
        pairs.All(pair => pair.Ours.Objective is not null) && pairs.Average(Share) > 0;

    private double? Share(Pair pair) => 0 - pair.Ours.ExcessOver(recorded[pair.Bay.File].Min(run => run.Objective));
}
