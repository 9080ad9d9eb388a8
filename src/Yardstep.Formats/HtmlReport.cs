using System.Text.Json.Nodes;
using Yardstep.Formats.Report;
using Yardstep.Planning;
using Yardstep.Solving;

namespace Yardstep.Formats;

/// <summary>Writes a result as one web page that needs no other file and no network.</summary>
public static class HtmlReport
{
    /// <summary>The page for a solve or a pre-marshalling: its totals, the bay move by move, any waits and the work list.</summary>
    /// <param name="bay">The bay that was solved.</param>
    /// <param name="result">What the solve gave, with or without a plan.</param>
    /// <param name="progress">
    /// What <see cref="SolveOptions.OnProgress"/> was given, for the plot of cost and bound. By default the result's history.
    /// </param>
    /// <exception cref="ArgumentException">The result names a container that the bay lacks.</exception>
    public static string Write(Bay bay, SolveResult result, IEnumerable<SolveProgress>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(result);
        return ReportPage.Around(DataOf(bay, result, progress));
    }

    /// <summary>The page that plots relocations against delay, and shows the plan of each point.</summary>
    /// <exception cref="ArgumentException">A plan names a container that the bay lacks.</exception>
    public static string Write(Bay bay, Tradeoff<FrontierPoint> tradeoff)
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(tradeoff);
        return ReportPage.Around(DataOf(bay, tradeoff));
    }

    /// <summary>The page that plots cost against flexibility, and shows the plan of each level.</summary>
    /// <exception cref="ArgumentException">A plan names a container that the bay lacks.</exception>
    public static string Write(Bay bay, Tradeoff<FlexibilityPoint> tradeoff)
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(tradeoff);
        return ReportPage.Around(DataOf(bay, tradeoff));
    }

    internal static JsonObject DataOf(Bay bay, SolveResult result, IEnumerable<SolveProgress>? progress)
    {
        var shown = result.IsPremarshalling ? bay.With(Premarshalling.Essence(bay.Instance)) : bay.AsPlannedIn(result);
        return new ReportData(shown, result.IsPremarshalling).Of(result, [.. progress ?? result.History]);
    }

    internal static JsonObject DataOf(Bay bay, Tradeoff<FrontierPoint> tradeoff) => new ReportData(bay.AtMiddles()).Of(tradeoff);

    internal static JsonObject DataOf(Bay bay, Tradeoff<FlexibilityPoint> tradeoff) => new ReportData(bay.AtMiddles()).Of(tradeoff);
}
