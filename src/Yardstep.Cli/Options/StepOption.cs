using System.CommandLine;
using System.Globalization;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;

namespace Yardstep.Cli.Options;

/// <summary>An option that takes a step, or a clock time if the bay has a clock.</summary>
internal sealed class StepOption(YardstepCommand command, string name, string description)
{
    private readonly Option<string?> option =
        command.Takes(new Option<string?>(name) { HelpName = "STEP|TIME", Description = description });

    public bool IsGiven(Call call) => call.Get(option) is not null;

    /// <summary>The step in which a truck that comes at that time can first be served.</summary>
    public int? FirstStepFrom(Call call, Bay bay, DateOrder? order) =>
        Read(call, bay, order, least: 1, (clock, time) => clock.StepAt(time));

    /// <summary>The last step that is over by that time.</summary>
    public int? LastStepBy(Call call, Bay bay, DateOrder? order) =>
        Read(call, bay, order, least: 0, (clock, time) => (long)Math.Max(0, clock.LastStepBy(time, minutes: 0)));

    private int? Read(Call call, Bay bay, DateOrder? order, int least, Func<Clock, DateTime, long> toStep)
    {
        if (call.Get(option) is not { } text)
            return null;
        try
        {
            if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long step)
                || step > Limits.Steps && WrittenTime.TryParse(text, out _))
            {
                var clock = bay.Clock
                    ?? throw new FormatException($"{SafeText.Quote(text)} is not a whole step, and the input has no clock times");
                var time = clock.ParseTime(text, order, bay.Instance.Now);
                if (clock.IsLateOnNextDay(time, bay.Instance.Now) && WrittenTime.Parse(text).Date is null)
                    call.Terminal.Warn($"{name}: {clock.NextDayWarning(text, time)}");
                step = toStep(clock, time);
            }
            else if (bay.Clock is not null && NowOption.DoubtOf(name, step) is { } doubt)
            {
                call.Terminal.Warn(doubt);
            }

            return step >= least && step <= bay.Instance.MostSteps
                ? (int)step
                : throw new FormatException($"step {step} is not from {least} to the limit of {bay.Instance.MostSteps:N0}");
        }
        catch (FormatException broken)
        {
            throw new UsageException($"{name}: {broken.Message}");
        }
    }
}
