using System.Globalization;
using Yardstep.Formats.Times;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Reading;

/// <summary>The moment at which a file shows its bay, as <see cref="ReadOptions.Now"/> gives it: a step or a clock time.</summary>
internal readonly record struct NowOption(int? Step, WrittenTime? Time)
{
    public const string Forms = $"a step from 1, or a time like {WrittenTime.Forms}";

    /// <summary>Null unless it is a step or a time. 0930 could be either.</summary>
    public static NowOption? Parse(string text) =>
        text is not ['0', ..] && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int step)
        && step <= Limits.BlockSteps + 1
            ? new(step, null)
        : WrittenTime.TryParse(text, out var time) ? new(null, time)
        : null;

    /// <summary>A warning for a step such as 930, which beside clock times may be meant for 09:30. Null for any other.</summary>
    public static string? DoubtOf(string option, long? step) => step is >= 500 and < 2400 && step % 100 < 60
        ? $"{option} {step} is read as a step. If it is a time, write it with the colon."
        : null;

    /// <summary>It has neither a step nor a time if the options have none.</summary>
    public static NowOption Of(ReadOptions options, Findings findings) => options.Now is null ? default
        : Parse(options.Now.Trim()) ?? throw findings.Fatal($"--now {Quote(options.Now)} is not {Forms}.");

    /// <summary>The step for a file that has no clock.</summary>
    /// <param name="options">The options.</param>
    /// <param name="findings">Takes the error for a clock time.</param>
    /// <param name="own">The file's own now.</param>
    public static int StepOf(ReadOptions options, Findings findings, int own = 1) => Of(options, findings) switch
    {
        { Time: not null } => throw findings.Fatal($"--now {Quote(options.Now!)} is a clock time, but the file counts in steps."),
        { Step: { } step } => step,
        _ => options.RecordedNow > own ? options.RecordedNow.Value : own,
    };
}
