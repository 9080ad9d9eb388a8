using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>The same table, as different people and programs save it.</summary>
public class SavedAgainTests
{
    private static readonly string Clean = TextOf("morning.csv");

    private static readonly Dictionary<string, Func<string, string>> Layouts = new()
    {
        ["semicolons"] = text => text.Replace(',', ';'),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["bars"] = text => text.Replace(',', '|'),
        ["sep line"] = text => "sep=;\n" + text.Replace(',', ';'),
        ["CR LF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace('\n', '\r'),
        ["CR CR LF"] = text => text.Replace("\n", "\r\r\n"),
        ["no last line end"] = text => text.TrimEnd(),
        ["titles"] = text => "[Yard] 9'6\" boxes; block A\nStacks: 6\n\n" + text,
        ["title of numbers"] = text => "2026 12\n" + text,
        ["empty rows"] = text => text.Replace("\n", "\n\n,,,,,\n"),
        ["spaces"] = text => text.Replace(",", " ,\u00a0").Replace("\n", "\u200b \n"),
        ["quotes"] = text => Regex.Replace(text, "[^,\n]+", " \"$0\""),
        ["kept as text"] = text => Regex.Replace(text, @"(?<=,)\d(?=,)", "=\"$0\""),
        ["dashes"] = text => Regex.Replace(text, "(?<=,)(?=[,\n])", "-"),
        ["N/A"] = text => Regex.Replace(text, "(?<=,)(?=[,\n])", "#N/A"),
        ["floats"] = text => Regex.Replace(text, @"(?<=,)\d+(?=[,\n])", "$0.0"),
        ["full-width digits"] = text => text.Replace(",4,", ",４,"),
        ["short rows"] = text => Regex.Replace(text, ",+\n", "\n"),
        ["inch marks"] = text => Regex.Replace(text, "(?m)^(?=.)", "9'6\","),
        ["notes over lines"] = text => Regex.Replace(text, "(?m)^(?=.)", "\"one,\n\"\"two\"\"\","),
        ["reversed columns"] = text => Regex.Replace(text, ".+", line => string.Join(',', line.Value.Split(',').Reverse())),
        ["header again"] = text => text + text.Split('\n')[0],
        ["total"] = text => text + "Total,71,42\n22 rows\n",
        ["waits on the clock"] = text => text.Replace(",30\n", ",0:30\n"),
        ["waits with units"] = text => text.Replace(",30\n", ",30 min\n"),
        ["waits in hours"] = text => text.Replace("max_wait", "Max wait (h)").Replace(",30\n", ",0.5\n"),
        ["waits in steps"] = text => text.Replace("max_wait", "max_wait_steps").Replace(",30\n", ",7\n"),
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [InlineData("morning.csv", "09:00")]
    [InlineData("terminal-export.csv", "09:00")]
    [InlineData("night.csv", "23:00")]
    public void Each_sample_gives_the_morning_bay(string sample, string start) =>
        AssertIsMorning(BayReader.Read(PathOf(sample), Morning with { Start = start }));

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void The_layout_makes_no_difference(string layout)
    {
        Assert.NotEqual(Clean, Layouts[layout](Clean));
        AssertIsMorning(Read(Layouts[layout](Clean), Morning));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    [InlineData("windows-1252")]
    public void Nor_does_the_encoding_with_or_without_its_mark(string name)
    {
        var encoding = TextDecoder.EncodingNamed(name);
        foreach (string text in new[] { "Süd\n" + Clean, "// Süd\n" + TextOf("morning.json") })
        {
            AssertIsMorning(Read(encoding.GetBytes(text), Morning));
            AssertIsMorning(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], Morning));
        }
    }

    [Theory]
    [InlineData("Unit Nbr,Row,Level,Pickup,Discharge,Longest wait")]
    [InlineData("CONTAINER NO.,COLUMN,TIER,APPOINTMENT TIME,ARRIVAL TIME,MAX. WAIT [MIN]")]
    [InlineData("containerId,stackNo,tierNo,departureTime,arrivalAt,maxRetrievalDelay")]
    [InlineData("Container #, Stack , Tier ,Pick-up (hh:mm),Arrival (local),Maximum waiting time in minutes")]
    public void Nor_does_the_spelling_of_the_headers(string header) =>
        AssertIsMorning(Read(header + Clean[Clean.IndexOf('\n')..], Morning));

    [Theory]
    [InlineData("H:mm")]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("h:mm tt")]
    [InlineData("h.mmtt")]
    [InlineData("H'h'mm")]
    [InlineData("yyyy-MM-dd HH:mm")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss'Z'")]
    [InlineData("yyyy-MM-dd'T'HH:mm'-10:00'")]
    [InlineData("yyyy-MM-dd HH:mm:ss '+0530'")]
    [InlineData("yyyyMMdd'T'HHmmss")]
    [InlineData("yyyy/M/d H:mm")]
    [InlineData("yyyy'年'M'月'd'日' H:mm")]
    [InlineData("dd/MM/yyyy HH:mm")]
    [InlineData("M/d/yy h:mm tt")]
    [InlineData("d.M.yyyy H.mm")]
    [InlineData("dd-MMM-yy HH:mm")]
    [InlineData("dddd, MMMM d, yyyy 'at' h:mm tt")]
    [InlineData("ddd MMM d HH:mm:ss 'UTC' yyyy")]
    public void Nor_does_the_spelling_of_the_times(string format)
    {
        string text = Regex.Replace(Clean.Replace(',', ';'), @"\d\d:\d\d", time =>
            (new DateTime(2026, 12, 21) + TimeSpan.Parse(time.Value, CultureInfo.InvariantCulture))
                .ToString(format, CultureInfo.InvariantCulture));
        AssertIsMorning(Read(text, Morning));
    }

    [Fact]
    public void Nor_does_the_machines_locale()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator) = (",", ".");
        (odd.DateTimeFormat.TimeSeparator, odd.DateTimeFormat.ShortDatePattern) = (".", "yy/dd/MM");
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            var bay = BayReader.Read(PathOf("terminal-export.csv"), Morning);
            AssertIsMorning(bay);
            Assert.Equal(("2026-12-21T09:00", "09:16"), (bay.Clock.StartText, bay.Clock.Format(4)));
            AssertIsMorning(Read(Layouts["waits in hours"](Clean), Morning));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void An_id_that_rests_on_a_guessed_encoding_gets_a_warning_and_an_option()
    {
        var cyrillic = TextDecoder.EncodingNamed("windows-1251");
        byte[] bytes = cyrillic.GetBytes(Header + "Ящик,1,1,1");
        var warnings = new StringBuilder();
        Read(bytes, new() { OnWarning = warning => warnings.Append(warning) });

        Assert.Contains("--encoding", warnings.ToString());
        Assert.Equal("Ящик", Read(bytes, new() { Encoding = cyrillic }).Instance.Containers[0].Id);
    }
}
