using System.Text;
using CsCheck;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Tests.Formats.Benchmarks;
using Yardstep.Tests.Formats.Tables;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Reading;

/// <summary>However a file is damaged, a reader gives bays or an <see cref="InputException"/>, and nothing else.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        "", "\"", ",", ";", "\t", "\n", "\r", " ", "\0", "\e[2J", "é", "٣", "-", ":", ".", "#", "{", "[", "<",
        "0", "1", "9", "17", "-1", "2147483647", "99999999999999999999999999999", "1e28",
        "24:00", " PM", "+14:00", "31/12/2999 ", "01/02/03 ", "1900-01-01 ", " h",
    ];

    private static readonly Gen<Edit[]> Edits = Gen.Select(
        Gen.Double.Unit, AnyOf(0, 0, 1, 1, 2, 5, 40), AnyOf(Pieces), Gen.Int[0, 9],
        (at, cut, piece, kind) => new Edit(at, cut, piece, Doubles: kind == 0)).Array[1, 3];

    private static readonly Dictionary<string, (InputFormat Format, byte[] Bytes)> Files = new()
    {
        ["json"] = (InputFormat.Json, File.ReadAllBytes(PathOf("morning.json"))),
        ["two bays"] = (InputFormat.Csv, File.ReadAllBytes(PathOf("two-bays.csv"))),
        ["export"] = (InputFormat.Csv, File.ReadAllBytes(PathOf("terminal-export.csv"))),
        ["steps"] = (InputFormat.Csv, Bytes(Header + "A,B,1,3,,2\n\"B\",A,1,5\nC,,,9,2,1 h,4\n")),
        ["dates"] = (InputFormat.Tsv, Bytes(Leaving("13/4/26 9:10 PM +01:00", "13/4/26 21:30:00Z", "13 Apr 2026 22:00+02:00"))),
        ["utf-16"] = (InputFormat.Tsv, Encoding.Unicode.GetBytes("\ufeff" + Leaving("23:50", "00:10"))),
        ["caserta-voss"] = (InputFormat.CasertaVoss, Bytes(BenchmarkFileTests.CasertaVoss)),
        ["jin-tanaka"] = (InputFormat.JinTanaka, Bytes(BenchmarkFileTests.JinTanaka)),
        ["firmino"] = (InputFormat.Firmino, Bytes(BenchmarkFileTests.Firmino)),
        ["lee-lee"] = (InputFormat.LeeLee, Bytes(BenchmarkFileTests.LeeLee)),
        ["xlsx"] = (InputFormat.Xlsx, Workbook.Of(Workbook.RowsOf("morning.csv", time => time))),
    };

    public static TheoryData<string> FileNames => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(FileNames))]
    public void A_damaged_file_gives_bays_or_a_clean_error(string name)
    {
        var (format, bytes) = Files[name];
        Assert.True(Reads(bytes, new()));
        HashSet<bool> outcomes = [];
        Gen.Select(Edits, Gen.Bool).Check(
            600,
            sample => outcomes.Add(Reads(Apply(sample.Item1, bytes), sample.Item2 ? new() : Morning with { Format = format })),
            sample => Encoding.UTF8.GetString(Apply(sample.Item1, bytes)),
            name);
        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void So_does_a_sound_archive_of_damaged_parts()
    {
        var rows = Workbook.RowsOf("morning.csv", time => new DateTime(2026, 12, 21) + time)[..4];
        var parts = Workbook.Parts([new("Yard", [rows[0], .. rows[2..]], "<mergeCells><mergeCell ref='E2:E3'/></mergeCells>")]);
        HashSet<bool> outcomes = [];
        Gen.Select(AnyOf(parts.Keys.ToArray()), Edits).Check(1000, sample =>
        {
            string damaged = Encoding.UTF8.GetString(Apply(sample.Item2, Bytes(parts[sample.Item1])));
            outcomes.Add(Reads(Workbook.Zip(new(parts) { [sample.Item1] = damaged }), new()));
        });
        Assert.Equal(2, outcomes.Count);
    }

    private static bool Reads(byte[] bytes, ReadOptions options)
    {
        try
        {
            var bays = ReadAll(bytes, options with { OnNote = AssertPrintable, OnWarning = AssertPrintable });
            Assert.NotEmpty(bays);
            foreach (string json in bays.Select(bay => InstanceJson.Write(bay.Instance)))
                Assert.Equal(json, InstanceJson.Write(InstanceJson.Read(json)));
            return true;
        }
        catch (InputException refusal)
        {
            Assert.NotEmpty(refusal.Problems);
            Assert.All(refusal.Problems, problem => Assert.Matches("^bay[:,] .", problem));
            Assert.All(refusal.Problems, AssertPrintable);
            return false;
        }
    }

    private static void AssertPrintable(string message) => Assert.DoesNotContain(message, char.IsControl);

    private static byte[] Apply(Edit[] edits, byte[] original) => edits.Aggregate(original, (bytes, edit) =>
    {
        int from = (int)(edit.At * bytes.Length), to = Math.Min(bytes.Length, from + edit.Cut);
        return edit.Doubles ? [.. bytes[..to], .. bytes[from..]] : [.. bytes[..from], .. Bytes(edit.Piece), .. bytes[to..]];
    });

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Replaces some bytes, from a fraction of the way into the file, or says them twice.</summary>
    private sealed record Edit(double At, int Cut, string Piece, bool Doubles);
}
