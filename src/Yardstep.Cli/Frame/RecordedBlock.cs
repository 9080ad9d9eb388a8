using System.Globalization;
using Yardstep.Formats;
using Yardstep.Formats.Blocks;
using Yardstep.Json;
using static Yardstep.Cli.Frame.RecordedSettings;

namespace Yardstep.Cli.Frame;

/// <summary>What a result says of its bays and its crane, as the options that would give the same.</summary>
/// <param name="result">The result.</param>
/// <param name="rules">Its rules.</param>
internal sealed class RecordedBlock(JsonItem result, JsonItem rules)
{
    private static readonly string[] TimeKeys = ["retrieve", "relocate", "stack", "gantry", "perBay", "perRow"];

    private readonly List<JsonItem> bays = rules["bays"]?.Children ?? [];
    private readonly List<string> labels = result["stackLabels"]?.Children.ConvertAll(label => label.AsText() ?? "") ?? [];
    private readonly JsonItem? crane = rules["crane"];
    private readonly decimal secondsPerStep = SecondsPerStepIn(result) ?? 1;

    public IEnumerable<(string Option, string? Value)> Options =>
    [
        ("--crane", crane is null ? NotGiven : $"({string.Join(", ", TimeKeys.Select(Time))}{AcrossBays})"),
        ("--crane-at", crane?["at"] is { } at ? Place(at["bay"]?.AsInteger() ?? 1, at["row"]?.AsInteger() ?? 0) : NotGiven),
        ("--bay", bays.Count == 0 ? null : BayRange.Format([.. Enumerable.Range(1, bays.Count).Select(NameOf)])),
        ("--bay-numbers", bays.Count < 2 || bays.Exists(bay => bay["name"] is null) ? null : IsConsecutive ? "consecutive" : "odd-even"),
    ];

    /// <summary>The stacks in a bay, or null if it is no block.</summary>
    public string? Rows => bays.Max(bay => bay["stacks"]?.AsInteger())?.ToString(CultureInfo.InvariantCulture);

    /// <summary>Their labels, or null likewise.</summary>
    public string? RowLabels => bays.Count == 0 || labels.Count == 0 ? null : string.Join(',', labels.Select(RowIn).Distinct());

    /// <summary>The stacks that are lower than the rest, or null if it is no block or has none.</summary>
    public string? Heights => bays.Count == 0 || labels.Count == 0 || rules["heights"] is not { } heights ? null : string.Join(',', labels
        .Zip(heights.Children).Where(stack => stack.Second.AsInteger() < rules["tiers"]?.AsInteger())
        .Select(stack => $"{stack.First}={stack.Second.AsInteger()}"));

    private string AcrossBays => crane?["acrossBays"]?.AsBoolean() == true ? ", acrossBays" : "";

    private bool IsConsecutive => bays.Index().All(bay => BayName.Of(NameOf(bay.Index + 1)).Number == bay.Item["position"]?.AsInteger());

    /// <summary>The prices as they were typed: with a crane in seconds, those of time are for a second.</summary>
    public string Weights(JsonItem weights) =>
        $"{TextOf(weights["relocation"])},{Price(weights["retrievalDelay"])},{Price(weights["stackingDelay"])}"
        + (weights["craneTime"]?.AsDecimal() > 0 ? $",{Price(weights["craneTime"])}" : "");

    private static string RowIn(string label) => label[(label.LastIndexOf(BlockLabels.Separator) + 1)..];

    private static string? Text(decimal? number) =>
        number is { } value ? Decimals.Trimmed(value).ToString(CultureInfo.InvariantCulture) : null;

    private string? Price(JsonItem? perStep) =>
        Text(perStep?.AsDecimal() is >= 0 and <= Limits.Weight and { } price ? price / secondsPerStep : null);

    private string Time(string key) => $"{key} {Text(crane?[key]?.AsDecimal() * secondsPerStep)}";

    private string NameOf(int bay) => bays.ElementAtOrDefault(bay - 1)?["name"]?.AsText() ?? $"{bay}";

    private string Place(int bay, int row) =>
        NameOf(bay) + (row < 1 ? "" : $"{BlockLabels.Separator}{RowIn(labels.ElementAtOrDefault(row - 1) ?? $"{row}")}");
}
