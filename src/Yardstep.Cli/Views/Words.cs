using System.Globalization;

namespace Yardstep.Cli.Views;

/// <summary>How numbers are shown on a terminal.</summary>
internal static class Words
{
    public static string Number(decimal value) => Decimals.Trimmed(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>A number and its noun: "1 step", "2 steps".</summary>
    public static string Count(decimal count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(time.TotalSeconds < 1 ? "0.000 s" : "0.0 s", CultureInfo.InvariantCulture);

    /// <summary>Rounded up, so that an open gap never shows as none.</summary>
    public static string Gap(double gap) =>
        (Math.Ceiling((decimal)gap * 1000) / 10).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    public static string Nodes(long nodes) =>
        nodes.ToString("N0", CultureInfo.InvariantCulture) + (nodes == 1 ? " node" : " nodes");
}
