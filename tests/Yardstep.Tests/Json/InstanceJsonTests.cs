using System.Globalization;
using System.Text;
using CsCheck;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Json;

public class InstanceJsonTests
{
    private const string Clean = """
        {
          "version": 1,
          "tiers": 3,
          "stacks": [
            ["7", "Ü"],
            []
          ],
          "containers": [
            {"id": "7", "departure": 2, "maxRetrievalDelay": 5},
            {"id": "N", "arrival": 3, "maxStackingDelay": 4},
            {"id": "Ü"}
          ],
          "flexibility": 1,
          "ties": "any",
          "relocations": "restricted",
          "weights": {"relocation": 2.5, "retrievalDelay": 0, "stackingDelay": 0.000001}
        }

        """;

    [Fact]
    public void Every_key_is_read()
    {
        var instance = InstanceJson.Read(Clean);

        Assert.Equal([["7", "Ü"], []], instance.Stacks);
        Assert.Equal(
            [new("7") { Departure = 2, MaxRetrievalDelay = 5 }, new("N") { Arrival = 3, MaxStackingDelay = 4 }, new("Ü")],
            instance.Containers);
        Assert.Equal(
            (3, 1, Ties.Any, RelocationRule.Restricted),
            (instance.Tiers, instance.Flexibility, instance.Ties, instance.Relocations));
        Assert.Equal(new Weights(2.5m, 0, 0.000001m), instance.Weights);
    }

    [Fact]
    public void Missing_and_null_keys_take_their_defaults()
    {
        var instance =
            InstanceJson.Read("""{"$schema": "x", "name": "y", "tiers": 1, "stacks": [[]], "containers": [], "ties": null}""");

        Assert.Equal((0, Ties.Listed, RelocationRule.Unrestricted), (instance.Flexibility, instance.Ties, instance.Relocations));
        Assert.Equal(new Weights(1, 1, 1), instance.Weights);
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Equal(Clean, InstanceJson.Write(InstanceJson.Read(Clean)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("real")]
    public void What_is_written_reads_back_the_same(string family) => RandomBays.Of(family).Check(200, bay =>
    {
        var back = InstanceJson.Read(InstanceJson.Write(bay));
        Assert.Equal(bay.Stacks, back.Stacks);
        Assert.Equal(bay.Containers, back.Containers);
        Assert.Equal(bay.Heights, back.Heights);
        Assert.Equal(
            (bay.Tiers, bay.Flexibility, bay.Ties, bay.Relocations, bay.Weights, bay.Now),
            (back.Tiers, back.Flexibility, back.Ties, back.Relocations, back.Weights, back.Now));
    });

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Any_unicode_encoding_reads_the_same_with_or_without_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Clean, InstanceJson.Write(InstanceJson.Read(encoding.GetBytes(Clean))));
        Assert.Equal(Clean, InstanceJson.Write(InstanceJson.Read(encoding.GetBytes('\uFEFF' + Clean))));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", " // a comment\r")]
    [InlineData(": ", ": /* a comment */ ")]
    [InlineData("[]\n", "[],\n")]
    [InlineData("5}", "5,}")]
    [InlineData("\"7\"", "7")]
    [InlineData("departure", "Departure")]
    [InlineData("maxRetrievalDelay", "MAX_RETRIEVAL_DELAY")]
    [InlineData("restricted", "Restricted")]
    [InlineData(": 3", ": 3.0")]
    [InlineData("0.000001", "1e-6")]
    [InlineData("2.5", "2.500000000")]
    public void A_file_as_people_type_it_reads_the_same(string clean, string typed)
    {
        Assert.Contains(clean, Clean);
        Assert.Equal(Clean, InstanceJson.Write(InstanceJson.Read(Clean.Replace(clean, typed))));
    }

    [Theory]
    [InlineData(
        "\"departure\": 2, \"maxRetrievalDelay\": 5", "\"departue\": 2", "line 9, column 17, containers[0]", "mean 'departure'?")]
    [InlineData("\"flexibility\"", "\"colour\"", "line 13, column 3", "unknown key 'colour'; the nearest is")]
    [InlineData("\"relocation\"", "\"relocations\"", "line 16, column 15, weights", "mean 'relocation'?")]
    [InlineData("\"version\": 1", "\"Tiers\": 4", "line 3, column 3", "'tiers' is given twice")]
    [InlineData("\"version\": 1", "\"version\": 2, \"cranes\": 2", "line 2, column 3, version", "version 2 is not known")]
    [InlineData("\"tiers\": 3,", "", "line 1, column 1", "'tiers' is missing")]
    [InlineData("\"tiers\": 3", "\"tiers\": \"3\"", "line 3, column 3, tiers", "expected a number, but found the text '3'")]
    [InlineData("\"tiers\": 3", "\"tiers\": 1", "line 5, column 5, stacks[0]", "over the height limit")]
    [InlineData("\"tiers\": 3,", "\"tiers\": 3", "line 4, column 3", "broken JSON")]
    [InlineData(": 2,", ": 2.5,", "line 9, column 17, containers[0].departure", "expected a whole number")]
    [InlineData(": 2,", ": -2,", "line 9, column 17, containers[0].departure", "negative")]
    [InlineData(": 2,", ": 4294967298,", "line 9, column 17, containers[0].departure", "past the limit")]
    [InlineData(": 2,", ": 1e400,", "line 9, column 17, containers[0].departure", "past the limit")]
    [InlineData("2.5", "1e-40", "line 16, column 15, weights.relocation", "decimal places")]
    [InlineData("\"any\"", "\"all\"", "line 14, column 3, ties", "'listed' or 'any'")]
    [InlineData("\"any\"", "“any”", "line 14, column 11", "plain quotes")]
    [InlineData("\"any\"", "\"\\ud800\"", "line 14, column 11", "half of a character")]
    [InlineData("\"Ü\"]", "\"Ü\", null]", "line 5, column 16, stacks[0][2]", "expected text")]
    [InlineData("[]\n", "7\n", "line 6, column 5, stacks[1]", "expected a list")]
    [InlineData("{\"id\": \"Ü\"}", "\"Ü\"", "line 11, column 5, containers[2]", "expected an object")]
    [InlineData("\"id\": \"N\", ", "", "line 10, column 5, containers[1]", "'id' is missing")]
    [InlineData("}\n}\n", "}", "line 16, column 81", "ends before")]
    [InlineData("}\n}\n", "}\n}\n{}", "line 18, column 1", "broken JSON")]
    public void A_problem_names_its_line_column_and_cause(string clean, string typed, string place, string cause)
    {
        var problem = Assert.Single(ProblemsOf(Encoding.UTF8.GetBytes(Clean.Replace(clean, typed))));
        Assert.Equal(place, problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("// to do\n", "broken JSON")]
    [InlineData("[]", "expected an object")]
    [InlineData("{\"moves\": []}", "a plan, not an instance")]
    public void A_file_that_is_no_instance_says_so(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(ProblemsOf(Encoding.UTF8.GetBytes(text))).Cause);

    [Fact]
    public void Problems_of_form_and_of_meaning_come_together()
    {
        string text = Clean.Replace("\"ties\"", "\"tie\"").Replace("\"arrival\": 3", "\"arrival\": -3").Replace("[]\n", "[7]\n");
        Assert.Equal(3, ProblemsOf(Encoding.UTF8.GetBytes(text)).Count);
    }

    [Fact]
    public void A_legacy_code_page_is_not_guessed_at() => Assert.Equal(
        "line 5, column 12: this is not UTF-8 or UTF-16 text; save the file as UTF-8",
        Assert.Single(ProblemsOf(Encoding.Latin1.GetBytes(Clean))).ToString());

    [Fact]
    public void A_file_past_a_limit_is_refused()
    {
        Assert.Contains("limit of 16 MB", Assert.Single(ProblemsOf(new byte[JsonSource.MaxBytes + 1])).Cause);
        Assert.Contains("depth", Assert.Single(ProblemsOf(Encoding.UTF8.GetBytes(new string('[', 100_000)))).Cause);
    }

    [Fact]
    public void A_damaged_file_gives_an_instance_or_a_clean_error()
    {
        byte[] clean = Encoding.UTF8.GetBytes(Clean);
        var symbols = Gen.OneOf(Gen.Byte, Gen.Char["{}[],:\"\\/*-.0e9 \n\0"].Select(symbol => (byte)symbol));
        var edits = Gen.Select(Gen.Int[0, clean.Length - 1], symbols).Array[1, 3];
        Gen.Select(edits, Gen.Int[0, 3 * clean.Length]).Check(5_000, damage =>
        {
            var (changes, length) = damage;
            byte[] bytes = [.. clean];
            foreach (var (offset, symbol) in changes)
                bytes[offset] = symbol;

            var failure = Record.Exception(() => InstanceJson.Read(bytes.AsSpan(0, Math.Min(bytes.Length, length))));
            if (failure is not null)
                Assert.NotEmpty(Assert.IsType<InvalidInstanceException>(failure).Problems);
        });
    }

    private static IReadOnlyList<InstanceProblem> ProblemsOf(byte[] file) =>
        Assert.Throws<InvalidInstanceException>(() => InstanceJson.Read(file)).Problems;
}
