using System.Globalization;
using System.Text;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>What a result says that it was made under, as the options that would give the same.</summary>
internal sealed class RecordedSettings
{
    public const string NotGiven = "\0";

    // A block has hundreds of heights.
    private const int LongestValue = 160;

    /// <summary>The keys of a result that hold the record.</summary>
    public static readonly string[] Keys = [JsonNames.Problem, "rules", "limits", "clock", "secondsPerStep", "stackLabels", "cargo"];

    private readonly List<(string Option, string? Value)> rules, limitsAndClock;
    private readonly string? labels;
    private readonly (bool IsGiven, string Text) moment;

    private RecordedSettings(JsonItem result, JsonItem given)
    {
        // Of these rules, only the size and the ties hold in pre-marshalling, and only the size in an expectation.
        var order = result[JsonNames.Problem]?.AsText() == ExpectationJson.Problem ? null : given;
        var service = SaysPremarshalling(result) ? null : order;
        var (weights, limits, clock) = (service?["weights"], result["limits"], result["clock"]);
        var cargo = result["cargo"];
        var block = new RecordedBlock(result, given);
        labels = block.RowLabels ?? ListOf(result["stackLabels"]);
        moment = (NowIn(result) is not null, TextOfNow(result));
        rules =
        [
            ("--stacks", block.Rows ?? TextOf(given["stacks"])),
            ("--tiers", TextOf(given["tiers"])),
            ("--flexibility", TextOf(service?["flexibility"])),
            ("--ties", TextOf(order?["ties"])),
            ("--relocations", TextOf(service?["relocations"])),
            ("--weights", weights is null ? null : block.Weights(weights)),
            .. block.Options,
            ("--heights", block.Heights ?? ListOf(given["heights"]) ?? NotGiven),
            ("--separate-sizes", cargo?["separateSizes"]?.AsBoolean() == true ? "" : NotGiven),
            ("--reefer-stacks", ListOf(cargo?["reeferStacks"]) ?? NotGiven),
            ("--hazard-stacks", ListOf(cargo?["hazardStacks"]) ?? NotGiven),
        ];
        limitsAndClock =
        [
            ("--start", TextOf(clock?["start"])),
            ("--minutes-per-move", SecondsPerStepIn(result) is not null ? null : TextOf(clock?["minutesPerMove"])),
            ("--time-limit", limits is null ? null : TextOf(limits["timeLimit"]) ?? "none"),
            ("--node-limit", limits is null ? null : TextOf(limits["nodeLimit"]) ?? "none"),
            ("--gap", TextOf(limits?["gap"])),
        ];
    }

    /// <summary>Null for a result that has no record, such as one from the first release or from another program.</summary>
    public static RecordedSettings? In(JsonItem result) => result["rules"] is { } rules ? new(result, rules) : null;

    public static RecordedSettings? In(string json) => new JsonSource(Encoding.UTF8.GetBytes(json)).Root is { } root ? In(root) : null;

    public static bool SaysPremarshalling(JsonItem result) => result[JsonNames.Problem]?.AsText() == JsonNames.Premarshalling;

    public static int? NowIn(JsonItem result) =>
        result["rules"]?["now"]?.AsInteger() is > 1 and int now && now <= Limits.StepsOf(result["rules"]!["bays"] is not null) + 1
            ? now
            : null;

    public static decimal? SecondsPerStepIn(JsonItem result) =>
        result["secondsPerStep"]?.AsDecimal() is >= 0.1m and <= 1 and { } seconds ? seconds : null;

    /// <exception cref="FormatException">The result has a clock that cannot be read.</exception>
    public static Clock? ClockIn(JsonItem result) => result["clock"] is not { } clock ? null
        : clock["start"]?.AsText() is { } start && clock["minutesPerMove"]?.AsDecimal() is { } minutes ? Clock.Parse(start, minutes)
        : throw new FormatException("it needs a start and a number of minutesPerMove");

    /// <summary>What a result for this bay would record.</summary>
    public static RecordedSettings Of(Bay bay, SolveOptions limits) => In(JsonText.Line(writer =>
    {
        ResultJson.WriteSettings(writer, new(bay.Instance, limits));
        ResultDocument.WriteClockAndLabels(writer, bay);
    }))!;

    /// <summary>Such as "--flexibility 1, but this run has --flexibility 0". Null if nothing that both record differs.</summary>
    public string? ContrastWith(RecordedSettings now, bool onlyRules)
    {
        var changes = (onlyRules ? rules.Zip(now.rules) : rules.Concat(limitsAndClock).Zip(now.rules.Concat(now.limitsAndClock)))
            .Select(pair => (pair.First.Option, Then: pair.First.Value, Now: pair.Second.Value))
            .Append((Option: "--stacks", Then: labels, Now: now.labels))
            .Append((Option: "--now", Then: moment.IsGiven || now.moment.IsGiven ? moment.Text : null, Now: now.moment.Text))
            .Where(change => change is { Then: not null, Now: not null } && change.Then != change.Now)
            .DistinctBy(change => change.Option)
            .ToList();
        return changes.Count == 0 ? null
            : $"{string.Join(' ', changes.Select(change => AsTyped(change.Option, change.Then!)))}, "
                + $"but this run has {string.Join(' ', changes.Select(change => AsTyped(change.Option, change.Now!)))}";

        static string AsTyped(string option, string value) => value == NotGiven ? $"no {option}"
            : $"{option} {(value.Length > LongestValue ? value[..LongestValue] + "…" : value)}".TrimEnd();
    }

    // On another clock the same moment is another step.
    private static string TextOfNow(JsonItem result)
    {
        int now = NowIn(result) ?? 1;
        try
        {
            return ClockIn(result)?.Earlier(1 - now).StartText ?? $"{now}";
        }
        catch (Exception broken) when (broken is FormatException or ArgumentOutOfRangeException)
        {
            return $"{now}";
        }
    }

    private static string? ListOf(JsonItem? list) => list?.Children is [_, ..] items ? string.Join(',', items.Select(TextOf)) : null;

    // A program that has passed the file on may have written 1 as 1.0.
    public static string? TextOf(JsonItem? item) => item?.AsText() is not { } text ? null
        : item.Key is not null && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? Decimals.Trimmed(number).ToString(CultureInfo.InvariantCulture)
            : text;
}
