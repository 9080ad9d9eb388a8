using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Formats.Times;

namespace Yardstep.Cli.Options;

/// <summary>The options that say how to read a file, and what to override in it.</summary>
internal sealed class ReadingOptions(YardstepCommand command)
{
    private static readonly string[] Formats = ["json", "csv", "tsv", "xlsx", "caserta-voss", "jin-tanaka", "lee-lee", "firmino"];

    private static readonly string Fields = string.Join(", ", Enum.GetValues<TableField>().Select(TableHeader.NameOf));

    private readonly RuleOptions rules = new(command);

    private readonly CraneOptions crane = new(command);

    private readonly Option<int?> tiers = command.Takes(Parsed.Integer("--tiers", "N", "The height limit", 1, Limits.Tiers));

    private readonly Option<(int? Count, List<string>? Labels)?> stacks = command.Takes(Parsed.Value(
        "--stacks",
        "N|LABELS",
        "The number of stacks in a bay, or their labels such as 11-14 or A-F; empty ones are added",
        $"a whole number from 1 to the limit of {Limits.Stacks}, or labels such as 11-14, A-F or 1,2,5",
        ParseStacks));

    private readonly StackingOptions stacking = new(command);

    private readonly Option<string?> now = command.Takes(Parsed.Value(
        "--now",
        "STEP|TIME",
        "The moment at which the file shows the bay. Trucks that came before are waiting",
        NowOption.Forms,
        text => NowOption.Parse(text) is null ? null : text));

    private readonly Option<string?> appointmentLength = command.Takes(Parsed.Value(
        "--appointment-length",
        "MINUTES",
        "Make each single departure of a table the opening of an appointment so long; in steps if the table has those",
        AppointmentOptions.LengthForms,
        text => AppointmentOptions.ParseLength(text) is null ? null : text));

    private readonly Option<string?> notice = command.Takes(Parsed.Value(
        "--notice",
        "MINUTES",
        "How long before it comes a truck with an appointment is announced; in steps if the file has those [default: 0]",
        AppointmentOptions.NoticeForms,
        text => AppointmentOptions.ParseNotice(text) is null ? null : text));

    private readonly Option<string?> bay = command.Takes(new Option<string?>("--bay")
    {
        HelpName = "NAME",
        Description = "The one bay to read from a file of several. With --crane, a block or a range of bays such as 21-39",
    });

    private readonly Option<string?> start = command.Takes(Parsed.Value(
        "--start",
        "TIME",
        "When a table's clock starts [default: one move before its earliest time]",
        $"a time like {WrittenTime.Forms}",
        text => WrittenTime.TryParse(text, out _) ? text : null));

    private readonly Option<decimal?> minutesPerMove = command.Takes(Parsed.Value(
        "--minutes-per-move",
        "MINUTES",
        $"How long one move takes [default: {Clock.DefaultMinutesPerMove}]",
        "minutes from 0.01 to 1440, such as 4 or 2.5",
        text => CellText.Number(text) is { } minutes && Clock.ProblemWith(minutes) is null ? minutes : (decimal?)null));

    private readonly Option<DateOrder?> dateOrder = command.Takes(
        Parsed.Choice<DateOrder>("--date-order", "The order of day, month and year in dates like 03/04/26", ["dmy", "mdy", "ymd"]));

    private readonly Option<Dictionary<TableField, string>?> columns = command.Takes(
        new Option<Dictionary<TableField, string>?>("--column")
        {
            HelpName = "FIELD=HEADER",
            Description = $"The header of a table's column, once for each field: {Fields}",
            Arity = ArgumentArity.OneOrMore,
            CustomParser = ParseColumns,
        });

    private readonly Option<string?> positionOrder = command.Takes(Parsed.Value(
        "--position-order",
        "PARTS",
        $"The last parts of a position code, each with :WIDTH if nothing separates it [default: {PositionCode.UsualOrder}]",
        $"parts such as {PositionCode.Forms}",
        text => PositionCode.Parse(text) is null ? null : text));

    private readonly Option<InputFormat?> format = command.Takes(FormatOption());

    private readonly Option<Encoding?> encoding = command.Takes(Parsed.Value(
        "--encoding",
        "NAME",
        "The encoding of a text file that is not in Unicode [default: windows-1252]",
        "an encoding such as utf-8, windows-1251, shift_jis or gb18030",
        TextDecoder.EncodingNamed));

    public RuleOptions Rules => rules;

    /// <summary>The crane's file, if it has one.</summary>
    public string? CranePathIn(Call call) => crane.PathIn(call);

    public ReadOptions Read(Call call) => crane.AddTo(WithoutCrane(call), call);

    private ReadOptions WithoutCrane(Call call) => stacking.Read(call) with
    {
        Format = call.Get(format),
        Encoding = call.Get(encoding),
        Bay = call.Get(bay),
        Columns = call.Get(columns),
        Start = call.Get(start),
        Now = call.Get(now),
        AppointmentLength = call.Get(appointmentLength),
        Notice = call.Get(notice),
        MinutesPerMove = call.Get(minutesPerMove),
        DateOrder = call.Get(dateOrder),
        PositionOrder = call.Get(positionOrder),
        Stacks = call.Get(stacks)?.Count,
        StackLabels = call.Get(stacks)?.Labels,
        Tiers = call.Get(tiers),
        Flexibility = call.Get(rules.Flexibility),
        Ties = call.Get(rules.Ties),
        Relocations = call.Get(rules.Relocations),
        Weights = call.Get(rules.Weights),
        OnNote = call.Note,
        OnWarning = call.Terminal.Warn,
    };

    private static Option<InputFormat?> FormatOption()
    {
        var option = Parsed.Choice<InputFormat>(
            "--input-format", $"{string.Join(", ", Formats)} [default: told from the content]", Formats);
        option.HelpName = "NAME";
        return option;
    }

    private static (int? Count, List<string>? Labels)? ParseStacks(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int count) ? count is >= 1 and <= Limits.Stacks ? (count, null) : null
        : StackLabels.Parse(text) is { } labels ? (null, labels)
        : null;

    private static Dictionary<TableField, string> ParseColumns(ArgumentResult result)
    {
        Dictionary<TableField, string> headers = [];
        foreach (string text in result.Tokens.Select(token => token.Value))
        {
            if (text.Split('=', 2) is not [var name, var header]
                || (TableHeader.FieldCalled(name) ?? Heading.Of(name).Field) is not { } field)
                result.AddError($"--column: expected FIELD=HEADER, but found {SafeText.Quote(text)}. The fields are {Fields}");
            else if (!headers.TryAdd(field, header.Trim()))
                result.AddError($"--column: {TableHeader.NameOf(field)} is given twice");
        }

        return headers;
    }
}
