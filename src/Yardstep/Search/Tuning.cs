namespace Yardstep.Search;

internal static class Tuning
{
    public static Action<string>? Sink { get; set; }
    public static int[] P { get; } = new int[16];
    public static long[] C { get; } = new long[16];

    public static void Log(string text, SearchMonitor monitor) => Sink?.Invoke(text + " nodes " + monitor.Outcome.Nodes);
}
