using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Yardstep.Cli;
using Yardstep.Native;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Native;

public sealed class CommandRunTests
{
    private const string Buried = """{"tiers": 2, "stacks": [["A", "B"], []], "containers": [{"id": "A", "departure": 1}]}""";
    private const string Morning = """ "stacks": 6, "tiers": 5, "start": "09:00", "threads": 1 """;

    [Theory]
    [InlineData("solve", "tables/morning.csv", $"{{{Morning}}}", "--stacks 6 --tiers 5 --start 09:00 --threads 1")]
    [InlineData("solve", "examples/paper.json", """{"weights": [2, 1, 0.5], "flexibility": 0, "Threads": 1, "gap": null}""",
        "--weights 2,1,0.5 --flexibility 0 --threads 1")]
    [InlineData("solve", "examples/infeasible.json", """{"widen": true, "threads": 1}""", "--widen --threads 1")]
    [InlineData("solve", "examples/infeasible.json", """{"widen": false, "threads": 1}""", "--threads 1")]
    [InlineData("solve", "tables/block.csv", """{"crane": "rtg", "bay": "21-23", "heights": {"A": 3, "B": 4}, "threads": 1}""",
        "--crane rtg --bay 21-23 --heights A=3,B=4 --threads 1")]
    [InlineData("premarshal", "examples/unsorted.json", """{"threads": 1}""", "--threads 1")]
    [InlineData("expect", "examples/ranks.json", """{"reveal": "batch"}""", "--reveal batch")]
    [InlineData("tradeoff", "examples/paper.json", """{"by": "flexibility", "up_to": 1, "threads": 1}""",
        "--by flexibility --up-to 1 --threads 1")]
    [InlineData("suggest", "examples/paper.json", """{"container": "c7", "from": 7, "to": 9, "threads": 1}""",
        "--container c7 --from 7 --to 9 --threads 1")]
    [InlineData("next", "tables/booked.csv", """{"tiers": 5, "now": "09:04", "nodeLimit": 200}""",
        "--tiers 5 --now 09:04 --node-limit 200")]
    [InlineData("simulate", "tables/booked.csv", """{"tiers": 5, "shifts": 1, "nodeLimit": 9, "whatIf": {"notice": [4, 8]}}""",
        "--tiers 5 --shifts 1 --node-limit 9 --what-if notice=4,8")]
    public void The_answer_and_the_exit_code_are_the_commands(string command, string file, string options, string flags)
    {
        var printed = CliRun.Of([command, PathOf(file), "--json", .. flags.Split(' ')]);

        var document = Run(command, Text(file), options);

        Assert.Equal(Timeless(printed.Json), Timeless(document.GetProperty("answer")));
        Assert.Equal(printed.ExitCode, document.GetProperty("exitCode").GetInt32());
    }

    [Fact]
    public void A_plan_goes_back_in_as_a_document_an_answer_a_work_list_or_a_path()
    {
        using var scratch = new Scratch();
        string table = Text("tables/morning.csv"), list = scratch.PathOf("plan.csv");
        var planned = Run("solve", table, $$"""{{{Morning}}, "output": {{Quoted(list)}}}""");

        string[] plans =
            [$"{planned}", $"{planned.GetProperty("answer")}", $"{{\"text\": {Quoted(File.ReadAllText(list))}}}", Quoted(list)];
        Assert.All(plans, plan =>
        {
            var verdict = Answer("verify", table, $$"""{"stacks": 6, "tiers": 5, "plan": {{plan}}}""");
            var replan = Answer("solve", Text("tables/morning-late.csv"), $$"""{{{Morning}}, "done": {{plan}}, "through": "09:30"}""");
            var hinted = Answer("solve", table, $$"""{{{Morning}}, "hint": {{plan}}, "nodeLimit": 0}""");
            Assert.Equal((92, 7, 92), (Number(verdict, "objective"), Number(replan, "through"), Number(hinted, "objective")));
        });
    }

    [Fact]
    public void What_the_commands_print_in_other_forms_is_an_answer_too()
    {
        string solution = $$"""{"values": {"text": {{Quoted(Text("examples/tradeoff.sol"))}} } }""";
        var batch = Answer("batch", null, $$"""{"path": [{{Buried}}, {"text": "?"}, {{Quoted(Examples.Paper)}}], "threads": 1}""");

        Assert.Equal(2, Number(Answer("convert", Buried, ""), "tiers"));
        Assert.Equal(CliRun.Of("export", Examples.Paper, "--format", "lp").Output,
            Answer("export", Text("examples/paper.json"), """{"format": "lp"}""").GetString());
        Assert.Equal(5, Number(Answer("import", Text("examples/tradeoff.json"), solution), "objective"));
        Assert.Equal("uniform-6x4-seed7", Answer("generate", null, """{"seed": 7}""").GetProperty("name").GetString());
        Assert.Equal(1, Answer("generate", null, """{"count": 1}""").GetArrayLength());
        Assert.Equal((3, 2, 1), (Number(batch, "bays"), Number(batch, "optimal"), Number(batch, "errors")));
        Assert.Equal(["path[0]", "path[1]", Examples.Paper], batch.GetProperty("results").EnumerateArray().Select(NameOf));

        static string NameOf(JsonElement line) => line.GetProperty("name").GetString();
    }

    [Fact]
    public void A_batch_answers_in_the_order_given_and_is_resumed_only_by_name()
    {
        using var scratch = new Scratch();
        var bays = Answer("generate", null, """{"count": 40, "seed": 5}""").EnumerateArray().ToList();
        string resume = $$"""{"resume": true, "output": {{Quoted(scratch.PathOf("lines.jsonl"))}}, "path": """;

        var lines = Answer("batch", null, $$"""{"path": [{{string.Join(',', bays)}}], "threads": 4}""").GetProperty("results");
        Answer("batch", null, $"{resume}[{bays[0]}, {bays[1]}]}}");
        var resumed = Answer("batch", null, $"{resume}[{bays[1]}, {bays[2]}]}}");

        Assert.Equal(
            bays.Select(bay => $"path[{bay.GetProperty("name")}]"), lines.EnumerateArray().Select(line => $"{line.GetProperty("name")}"));
        Assert.Equal((2, 3), (Number(resumed, "resumed"), Number(resumed, "bays")));
        Assert.Contains("matches bays by name", Run("batch", null, $"{resume}[{Buried}]}}").GetProperty("error").GetString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_crane_may_be_given_in_place(bool asText)
    {
        string crane = asText ? $$"""{"text": {{Quoted(Text("cranes/rtg.json"))}} }""" : Text("cranes/rtg.json");
        string options = $$"""{"crane": {{crane}}, "start": "09:00", "threads": 1}""";

        Assert.Equal(1944, Number(Answer("solve", Text("tables/block.csv"), options), "objective"));
    }

    [Fact]
    public void What_the_reader_says_comes_with_the_answer()
    {
        var document = Run("solve", "container,stack,tier,departure\nA,1,1,1\nB,3,1,2", "");

        Assert.Contains("Columns used", document.GetProperty("notes")[0].GetString());
        Assert.StartsWith("input: ", document.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public void Progress_ends_at_the_answer_and_a_batch_counts_its_bays()
    {
        List<JsonElement> ofSolve = [], ofBatch = [];

        var result = Run("solve", Text("examples/paper.json"), "", told: ofSolve).GetProperty("answer");
        Run("batch", Text("tables/two-bays.csv"), """{"stacks": 6, "tiers": 5}""", told: ofBatch);

        Assert.Equal(Number(result, "objective"), Number(ofSolve[^1], "objective"));
        Assert.Equal((2, 2, 2), (ofBatch.Count, Number(ofBatch[^1], "done"), Number(ofBatch[^1], "total")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_flag_stops_a_search_before_or_after_it_begins(bool beforehand)
    {
        int[] flag = [beforehand ? 1 : 0];
        byte[] large = File.ReadAllBytes(PathOf("ladder/large/uniform-12x8-m0-01.json"));

        var document = JsonElement.Parse(CommandRun.Answer("solve", large, [], flag, _ => flag[0] = 1));

        Assert.True(document.GetProperty("cancelled").GetBoolean());
        Assert.Equal("cancelled", document.GetProperty("answer").GetProperty("stopReason").GetString());
    }

    [Fact]
    public void The_report_is_the_page_that_the_command_writes()
    {
        using var scratch = new Scratch();
        string marked = Buried.Replace("\"B\"", "\"</script>\"");

        var document = Run("solve", marked, $$"""{"report": {{Quoted(scratch.PathOf("plan.html"))}}}""");

        var page = Answer("report", document.GetProperty("report").GetString(), "");
        Assert.Equal(File.ReadAllText(scratch.PathOf("plan.html")), page.GetString());
        Assert.True(Run("solve", Buried, """{"report": true}""").TryGetProperty("report", out _));
        Assert.False(Run("solve", Buried, """{"report": false}""").TryGetProperty("report", out _));
    }

    [Theory]
    [InlineData("slove", Buried, "", "", "did you mean 'solve'?")]
    [InlineData("solve", null, "", "options", "there is no input, and the key 'file' is missing")]
    [InlineData("verify", Buried, "", "options", "the key 'plan' is missing")]
    [InlineData("generate", Buried, "", "options", "generate takes no input")]
    [InlineData("solve", Buried, """{"file": "bay.json"}""", "options", "the key 'file' has no place")]
    [InlineData("solve", Buried, "[]", "options: line 1, column 1", "expected an object")]
    [InlineData("solve", Buried, "{", "options: line 1, column 2", "broken JSON")]
    [InlineData("solve", Buried, """{"timeLimt": 1}""", "options", "did you mean 'timeLimit'?")]
    [InlineData("solve", Buried, """{"gap": 0, "Gap": 1}""", "options", "given twice")]
    [InlineData("solve", Buried, """{"widen": 1}""", "options", "'widen' must be true or false")]
    [InlineData("solve", Buried, """{"bay": ""}""", "options", "'bay' is empty")]
    [InlineData("solve", Buried, """{"hint": 3}""", "options", "'hint' must be a path")]
    [InlineData("solve", Buried, """{"output": true}""", "options", "'output' must be a path")]
    [InlineData("next", Buried, """{"lines": true}""", "options", "unknown key 'lines'")]
    [InlineData("solve", Buried, """{"timeLimit": -1}""", "--time-limit", "but found '-1'")]
    [InlineData("solve", Buried, """{"ties": "--help"}""", "--ties", "but found '--help'")]
    [InlineData("solve", Buried, """{"hint": "input"}""", "./input", "no such file")]
    [InlineData("solve", null, """{"file": "-"}""", "./-", "no such file")]
    [InlineData("solve", Buried, """{"hint": {"moves": 1}}""", "hint: line 1, column 2, moves", "expected a list")]
    [InlineData("solve", "id,stack,tier,departure\nA,1,1,soon", "", "input, line 2, column 'departure'", "'soon'")]
    [InlineData("solve", """{"tiers": 2, "stacks": [[]], "containers": [{"id": "A"}]}""", "",
        "input: line 1, column 45, containers[0]", "'A' is nowhere")]
    [InlineData("report", "{}", "", "input", "not the 'report'")]
    [InlineData("report", null, "", "input", "not the 'report'")]
    public void Bad_input_comes_back_with_its_place_and_its_cause(
        string command, string? input, string options, string place, string cause)
    {
        var document = Run(command, input, options);

        var problem = Assert.Single(document.GetProperty("problems").EnumerateArray());
        Assert.Equal(place, problem.GetProperty("place").GetString());
        Assert.Contains(cause, problem.GetProperty("cause").GetString());
        Assert.Equal(2, Number(document, "exitCode"));
        Assert.False(document.TryGetProperty("answer", out _));
    }

    [Fact]
    public void Values_that_are_no_plan_are_an_error_that_says_why()
    {
        var document = Run("import", Buried, """{"values": {"text": "y_1_1_1_1 1"}}""");

        Assert.Contains("not a plan for this bay", document.GetProperty("error").GetString());
        Assert.Equal(1, Number(document, "exitCode"));
    }

    [Fact]
    public void Python_has_a_function_for_each_command_and_a_typed_keyword_for_each_option()
    {
        string package = Path.Combine(SolvedCase.InstancesFolder(), "..", "src", "python", "yardstep");
        string functions = File.ReadAllText(Path.Combine(package, "__init__.py"));
        string keywords = File.ReadAllText(Path.Combine(package, "options.py"));

        Assert.All(CommandLine.BuildRoot().Subcommands, command =>
        {
            var signature = Regex.Match(functions, $@"def {command.Name}_?\((?<named>.*)\*\*options: Unpack\[(?<type>\w+)\]");
            string[] named = [.. Names(signature.Groups["named"].Value).Concat(KeywordsOf(signature.Groups["type"].Value))];
            string[] apart = ["file", "files", "plan", "values", "on-progress", "stop", "json", "quiet", "lines"];
            string[] returned = command.Name is "convert" or "generate" or "export" ? ["output"] : [];
            var options = command.Options.Select(option => option.Name[2..]);
            Assert.Equal(options.Except([.. apart, .. returned]).Order(), named.Except(apart).Order());
        });

        IEnumerable<string> KeywordsOf(string type) =>
            Regex.Match(keywords, $@"class {type}\((?<parent>\w+).*\n(?<body>(    .*\n|\n)*)") is { Success: true } found
                ? Names(found.Groups["body"].Value).Concat(KeywordsOf(found.Groups["parent"].Value))
                : [];

        static IEnumerable<string> Names(string code) =>
            Regex.Matches(code, @"(?m)(?<=^|^    |, )(\w+): ").Select(name => name.Groups[1].Value.TrimEnd('_').Replace('_', '-'));
    }

    private static string PathOf(string name) => Path.Combine(SolvedCase.InstancesFolder(), name);

    private static string Text(string name) => File.ReadAllText(PathOf(name));

    private static string Quoted(string text) => JsonSerializer.Serialize(text);

    private static int Number(JsonElement document, string key) => document.GetProperty(key).GetInt32();

    private static string Timeless(JsonElement answer)
    {
        var members = JsonObject.Create(answer);
        members.Remove("statistics");
        members.Remove("seconds");
        return members.ToJsonString();
    }

    private static JsonElement Answer(string command, string input, string options)
    {
        var document = Run(command, input, options);
        Assert.True(document.TryGetProperty("answer", out var answer), $"{document}");
        return answer;
    }

    private static JsonElement Run(string command, string input, string options, List<JsonElement> told = null) => JsonElement.Parse(
        CommandRun.Answer(
            command, input is null ? null : Encoding.UTF8.GetBytes(input), Encoding.UTF8.GetBytes(options), null,
            told is null ? null : text => told.Add(JsonElement.Parse(text))));
}
