using System.CommandLine;
using System.Globalization;
using Yardstep.Cli.Frame;
using Yardstep.Dispatching;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using static Yardstep.SafeText;

namespace Yardstep.Cli.Options;

/// <summary>The option that names the changes for a simulation to try.</summary>
internal sealed class WhatIfOption(YardstepCommand command)
{
    private const int MostChanges = 20;
    private const string Forms = "appointments=30,15, notice=10 or flexibility=1,2";

    private readonly Option<string[]> whatIf = command.Takes(new Option<string[]>("--what-if")
    {
        HelpName = "CHANGE",
        Description = $"Also play the same shifts with {Forms}. Lengths are written as for --notice. May be given again",
        Arity = ArgumentArity.OneOrMore,
    });

    public List<WhatIf> Read(Call call, Bay bay, Instance booked, ReadOptions options)
    {
        List<WhatIf> changes = [];
        foreach (string text in call.Get(whatIf) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var values] || LeverNamed(name) is not { } lever)
                throw new UsageException($"--what-if: expected {Forms}, but found {Quote(text)}");
            changes.AddRange(values.Split(',', StringSplitOptions.TrimEntries)
                .Select(value => lever == Lever.Flexibility ? Flexibility(value) : Length(lever, value, bay, booked, options)));
        }

        return changes.Count <= MostChanges
            ? [.. changes.Distinct()]
            : throw new UsageException($"--what-if: {changes.Count} changes are past the limit of {MostChanges}");
    }

    private static Lever? LeverNamed(string name) => name.ToUpperInvariant() switch
    {
        "APPOINTMENTS" or "APPOINTMENT" or "APPOINTMENT-LENGTH" => Lever.Appointments,
        "NOTICE" => Lever.Notice,
        "FLEXIBILITY" => Lever.Flexibility,
        _ => null,
    };

    private static WhatIf Flexibility(string value) => int.TryParse(value, CultureInfo.InvariantCulture, out int level) && level >= 0
        ? new($"flexibility {level}", Lever.Flexibility, level)
        : throw new UsageException($"--what-if: the flexibility {Quote(value)} is not a whole number of at least 0");

    private static WhatIf Length(Lever lever, string value, Bay bay, Instance booked, ReadOptions options)
    {
        bool isNotice = lever == Lever.Notice;
        var span = (isNotice ? AppointmentOptions.ParseNotice(value) : AppointmentOptions.ParseLength(value))
            ?? throw Refusal($"is not {(isNotice ? AppointmentOptions.NoticeForms : AppointmentOptions.LengthForms)}");
        decimal steps = AppointmentOptions.InSteps(span, bay, options)
            ?? throw Refusal("has a unit, but the file counts in steps and does not say how long they are");
        int longest = booked.Containers.Max(
            each => Math.Max(each.LatestDeparture - each.Departure ?? -1, each.LatestArrival - each.Arrival ?? -1)) + 1;
        if (isNotice ? steps > booked.MostSteps : steps >= longest)
            throw Refusal(isNotice
                ? $"is past the limit of {booked.MostSteps} steps"
                : "is no shorter than the file's appointments, which it would cut");

        string words = $"{Decimals.Trimmed(span.Amount)} " + AppointmentOptions.UnitOf(span, bay) switch
        {
            WaitUnit.Steps => span.Amount == 1 ? "step" : "steps",
            WaitUnit.Seconds => "s",
            WaitUnit.Hours => "h",
            WaitUnit.Days => "days",
            _ => "min",
        };
        return isNotice ? new($"notice of {words}", lever, Math.Floor(steps)) : new($"appointments of {words}", lever, Math.Max(1, steps));

        UsageException Refusal(string cause) => new($"--what-if: {Quote(value)} {cause}");
    }
}
