using System.Text.Json.Nodes;

namespace Yardstep.Formats.Report;

/// <summary>Joins the files of the Page folder and a report's data into one page.</summary>
internal static class ReportPage
{
    private static readonly string[] Styles = ["page.css", "bay.css", "marks.css"];

    // The scripts share one scope, and each uses those before it.
    private static readonly string[] Scripts =
    [
        "dom.js", "wording.js", "places.js", "marks.js", "yard.js", "summary.js", "bay.js", "premarshalling.js", "timeline.js",
        "tables.js", "player.js", "chart.js", "tradeoff.js",
    ];

    private static readonly string[] BlockStyles = ["block.css", "dark.css"];
    private static readonly string[] BlockScripts = ["overhead.js", "time-axis.js", "legs.js", "path.js", "block.js"];

    private static readonly string[] SimulationStyles = ["simulation.css"];
    private static readonly string[] SimulationScripts =
        ["estimates.js", "simulation-charts.js", "assumptions.js", "shift.js", "simulation.js"];

    // The data goes in last, so that an id is never taken for a placeholder. Its default encoder escapes <, > and &,
    // so that an id cannot close the element that holds it.
    public static string Around(JsonObject data)
    {
        bool isBlock = data["block"] is not null, isSimulation = data["simulation"] is not null;
        string[] styles = [.. Styles, .. isBlock ? BlockStyles : [], .. isSimulation ? SimulationStyles : []];
        string[] scripts = [.. Scripts, .. isBlock ? BlockScripts : [], .. isSimulation ? SimulationScripts : [], "main.js"];
        return Read("report.html")
            .Replace("{{simulation}}", isSimulation ? Read("simulation.html") : "", StringComparison.Ordinal)
            .Replace("{{style}}", Join(styles), StringComparison.Ordinal)
            .Replace("{{script}}", Join(scripts), StringComparison.Ordinal)
            .Replace("{{data}}", data.ToJsonString(), StringComparison.Ordinal);
    }

    private static string Join(string[] names) => string.Join('\n', names.Select(Read));

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
