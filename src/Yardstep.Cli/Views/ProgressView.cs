using System.Diagnostics;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Views;

/// <summary>
/// Shows a long solve on standard error: one line drawn again and again on a terminal, or a log when redirected. It writes
/// from its own thread, so a slow terminal never holds up the search, and a quick solve shows nothing.
/// </summary>
internal sealed class ProgressView : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan LiveInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private readonly Terminal terminal;
    private readonly string noun;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Ticker ticker;
    private volatile SolveProgress? latest;
    private SolveProgress? shown;
    private TimeSpan? shownAt;

    /// <param name="terminal">Where it shows.</param>
    /// <param name="noun">What the search looks for.</param>
    public ProgressView(Terminal terminal, string noun = "plan")
    {
        (this.terminal, this.noun) = (terminal, noun);
        ticker = new(Delay, terminal.IsLive ? LiveInterval : LogInterval, () => Show(Stopwatch.GetElapsedTime(started)));
    }

    /// <summary>Runs a solve, or a question of many, and shows its progress unless the user asked for quiet.</summary>
    public static T Around<T>(Call call, SolveOptions options, Func<SolveOptions, T> solve, string noun = "plan")
    {
        if (call.Terminal.Host is { } host)
            return solve(options with { OnProgress = options.OnProgress + host.OnProgress });
        using var view = call.IsQuiet ? null : new ProgressView(call.Terminal, noun);
        return solve(view is null ? options : options with { OnProgress = options.OnProgress + view.Update });
    }

    public void Update(SolveProgress progress) => latest = progress;

    public void Dispose()
    {
        ticker.Dispose();
        if (terminal.IsLive && shownAt is not null)
            terminal.Error.Write(Terminal.ClearLine);
    }

    /// <summary>Writes where the solve stands, unless a log has nothing new to say.</summary>
    public void Show(TimeSpan elapsed)
    {
        var progress = latest;
        if (!terminal.IsLive && progress == shown && elapsed - shownAt < LongestSilence)
            return;

        (shown, shownAt) = (progress, elapsed);
        string line = Describe(elapsed, progress);
        terminal.Error.Write(terminal.IsLive ? Terminal.ClearLine + Fit(line) : line + terminal.Error.NewLine);
    }

    /// <summary>A line that wrapped could not be drawn over, so it leaves room even for the terminal's echo of "^C".</summary>
    private string Fit(string line)
    {
        const string Advice = "   Ctrl-C stops here";
        int room = Math.Max(0, terminal.Width - "^C ".Length);
        return line.Length + Advice.Length <= room ? line + terminal.ErrorInk.Dim(Advice) : line[..Math.Min(line.Length, room)];
    }

    private string Describe(TimeSpan elapsed, SolveProgress? progress)
    {
        string time = $"{elapsed.TotalSeconds,6:0.0} s", bound = Words.Number(progress?.LowerBound ?? 0);
        return progress is { Objective: { } objective, Gap: { } gap }
            ? $"{time}   best {noun} {Words.Number(objective)}   bound {bound}   gap {Words.Gap(gap)}"
            : $"{time}   no {noun} yet   bound {bound}";
    }
}
