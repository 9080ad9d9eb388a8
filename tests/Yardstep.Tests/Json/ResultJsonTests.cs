using System.Text.Json;
using Yardstep.Checking;
using Yardstep.Json;

namespace Yardstep.Tests.Json;

public class ResultJsonTests
{
    private const string OddId = "Ü\"\e<";

    private static readonly Instance Bay =
        new(1, [[], []], [new(OddId) { Arrival = 1, Departure = 2 }], weights: new(1.50m, 0.50m, 1));

    private static readonly Move[] Moves =
    [
        new(3, MoveKind.Stack, OddId, null, new Slot(1, 1)),
        new(4, MoveKind.Relocate, OddId, new Slot(1, 1), new Slot(2, 1)),
        new(5, MoveKind.Retrieve, OddId, new Slot(2, 1), null),
    ];

    private static readonly SolveStatistics Work = new(TimeSpan.FromMilliseconds(0.4), 12);

    [Fact]
    public void A_plan_is_written_with_a_line_for_each_move_and_reads_back()
    {
        string json =
            ResultJson.Write(new(SolveStatus.Feasible, StopReason.TimeLimit, PlanChecker.Check(Bay, Moves).Plan, 4.0m, Work));

        Assert.StartsWith(
            """
            {
              "version": 1,
              "status": "feasible",
              "stopReason": "timeLimit",
              "objective": 5,
              "lowerBound": 4,
              "gap": 0.2,
              "relocations": 1,
              "retrievalDelay": 3,
              "stackingDelay": 2,
              "craneTime": 3,
              "moves": [
                {"step": 3, "kind": "stack", "container": "Ü\"\u001B<", "to": {"stack": 1, "tier": 1}},
            """,
            json);
        Assert.Contains("\"statistics\": {\"seconds\": 0.0004, \"nodes\": 12}", json);
        Assert.Equal(Moves, ResultJson.ReadMoves(json));
    }

    [Fact]
    public void Without_a_plan_the_figures_are_null()
    {
        var json = JsonElement.Parse(ResultJson.Write(new(SolveStatus.Unknown, StopReason.Cancelled, null, 3, Work)));

        Assert.All(
            ["objective", "gap", "relocations", "retrievalDelay", "stackingDelay", "craneTime"],
            key => Assert.Equal(JsonValueKind.Null, json.GetProperty(key).ValueKind));
        Assert.Equal(3, json.GetProperty("lowerBound").GetInt32());
        Assert.Empty(json.GetProperty("moves").EnumerateArray());
    }

    [Fact]
    public void Each_name_is_its_enum_member_in_camel_case()
    {
        Check<Ties>(JsonNames.Of);
        Check<RelocationRule>(JsonNames.Of);
        Check<MoveKind>(JsonNames.Of);
        Check<SolveStatus>(JsonNames.Of);
        Check<StopReason>(JsonNames.Of);

        static void Check<T>(Func<T, string> nameOf)
            where T : struct, Enum =>
            Assert.Equal(Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName), Enum.GetValues<T>().Select(nameOf));
    }

    [Fact]
    public void A_bare_list_of_moves_with_other_keys_is_read() => Assert.Equal(
        [new Move(2, MoveKind.Retrieve, "7", new Slot(1, 3), null)],
        ResultJson.ReadMoves(
            """[{"Step": 2, "kind": "retrieve", "container": 7, "from": {"stack": 1, "tier": 3}, "crane": "A"}]"""));

    [Theory]
    [InlineData("{}", "line 1, column 1: the key 'moves' is missing")]
    [InlineData("{\"version\": 2, \"moves\": []}", "version 2 is not known")]
    [InlineData("{\"moves\": 3}", "moves: expected a list")]
    [InlineData("[{\"step\": 1, \"kind\": \"lift\", \"container\": \"A\"}]", "[0].kind: expected 'retrieve' or")]
    [InlineData("[{\"step\": 1, \"kind\": \"stack\", \"container\": \"A\", \"to\": {\"stack\": 1}}]", "[0].to: the key 'tier'")]
    [InlineData("[{", "broken JSON")]
    public void A_problem_in_a_plan_names_its_place_and_cause(string json, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => ResultJson.ReadMoves(json)).Message);
}
