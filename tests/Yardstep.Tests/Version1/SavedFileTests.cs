using System.Text.Json;
using Yardstep.Checking;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Formats;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Version1;

/// <summary>The files in this folder were saved by earlier versions. Users have files like them, so never change one.</summary>
public sealed class SavedFileTests
{
    private static readonly string Folder =
        Path.Combine(SolvedCase.InstancesFolder(), "..", "tests", "Yardstep.Tests", "Version1");
    private static readonly string Table = Saved("table.csv");
    private static readonly string SavedPlan = Saved("plan.json");

    [Fact]
    public void The_instance_keeps_its_meaning()
    {
        var instance = InstanceJson.Read(File.ReadAllBytes(Saved("instance.json")));

        Assert.Equal([["A", "B"], ["C", "D"], []], instance.Stacks);
        Assert.Equal(new("A") { Departure = 1, MaxRetrievalDelay = 3 }, instance.Containers[0]);
        Assert.Equal(new("E") { Arrival = 2, MaxStackingDelay = 4, Departure = 9 }, instance.Containers[3]);
        Assert.Equal(
            (3, 1, Ties.Any, RelocationRule.Restricted, new Weights(2.5m, 1, 0.25m)),
            (instance.Tiers, instance.Flexibility, instance.Ties, instance.Relocations, instance.Weights));
        Assert.Equal(4.25m, Solver.Solve(instance).Plan.Objective);
    }

    [Fact]
    public void The_plan_is_verified_on_its_own_clock()
    {
        var run = CliRun.Of("verify", Table, SavedPlan, "--tiers", "3", "--json");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(2, run.Json.GetProperty("objective").GetInt32());
    }

    [Fact]
    public void Replanned_after_its_last_move_the_plan_comes_back_with_every_key_and_value()
    {
        var saved = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(SavedPlan));
        var today = CliRun.Of("solve", Table, "--tiers", "3", "--done", SavedPlan, "--through", "8", "--json").Json;

        Assert.All(
            saved.EnumerateObject().Where(key => key.Name != "statistics"),
            key => AssertHolds(key.Value, today.GetProperty(key.Name)));
    }

    [Fact]
    public void The_block_keeps_its_meaning_and_its_plan_every_key_and_value()
    {
        var (path, planPath) = (Saved("block.json"), Saved("block.plan.json"));
        var (block, saved) = (InstanceJson.Read(File.ReadAllBytes(path)), File.ReadAllText(planPath));
        var today = CliRun.Of("solve", path, "--done", planPath, "--through", "524", "--json").Json;

        Assert.Equal(372.5m, PlanChecker.Check(block, ResultJson.ReadMoves(saved)).Plan.Objective);
        Assert.Equal(372.5m, Solver.Solve(block).Plan.Objective);
        Assert.All(
            JsonElement.Parse(saved).EnumerateObject().Where(key => key.Name is not ("statistics" or "limits" or "solverVersion")),
            key => AssertHolds(key.Value, today.GetProperty(key.Name)));
    }

    [Fact]
    public void Appointments_keep_their_meaning()
    {
        var instance = InstanceJson.Read(File.ReadAllBytes(Saved("booked.json")));
        var table = BayReader.Read(Saved("booked.csv"), new() { Start = "09:00" }).Instance;
        var served = Solver.Solve(instance).Plan.Moves.Where(move => move.Kind != MoveKind.Relocate);

        Assert.Equal(("3 1-15 1-2 16-30>", 2), (instance.Times(), instance.Notice));
        Assert.Equal([("A", 4), ("C", 7), ("B", 10), ("D", 23)], served.Select(move => (move.Container, move.Step)));
        Assert.Equal("3 1-15 16-30", table.Times());
    }

    [Fact]
    public void The_snapshot_keeps_its_past_and_its_stacking_rules()
    {
        var instance = InstanceJson.Read(File.ReadAllBytes(Saved("snapshot.json")));
        var (a, b, d, e) = (instance.Containers[0], instance.Containers[1], instance.Containers[3], instance.Containers[5]);

        Assert.Equal((4, 1, 2.5m, "40", 1, true), (instance.Now, a.Overtaken, a.DelayWeight, b.Group, d.MaxTier, e.TopOnly));
        Assert.Equal([1, 2, 3], b.AllowedStacks);
        Assert.Equal([3, 3, 2, 1], instance.Heights);
    }

    [Theory]
    [InlineData("snapshot.json", "snapshot.widened.json", 13.5)]
    [InlineData("cargo.csv", "cargo.plan.json", 859)]
    [InlineData("cargo.csv", "cargo.plan.csv", 859)]
    [InlineData("instance.json", "sorted.json", 1)]
    public void Each_later_form_of_plan_is_verified_and_is_still_the_best(string file, string plan, decimal objective)
    {
        string[] options = file == "cargo.csv"
            ? ["--crane", Saved("crane.json"), "--tiers", "3", "--now", "09:06", "--separate-sizes", "--reefer-stacks", "A-B", "--json"]
            : ["--json"];
        bool sorts = plan == "sorted.json";

        var verified = CliRun.Of(["verify", Saved(file), Saved(plan), .. options, .. sorts ? ["--premarshal"] : Array.Empty<string>()]);
        var solved = CliRun.Of([.. sorts ? ["premarshal"] : (string[])["solve", "--widen"], Saved(file), .. options]);

        Assert.Equal((0, objective), (verified.ExitCode, verified.Json.GetProperty("objective").GetDecimal()));
        Assert.Equal(objective, solved.Json.GetProperty("objective").GetDecimal());
    }

    [Fact]
    public void A_result_is_read_with_its_widening_and_its_history()
    {
        var result = JsonSerializer.Deserialize<SolveResult>(File.ReadAllText(Saved("snapshot.widened.json")));

        Assert.Equal((1, "A"), (result.Widening.Steps, Assert.Single(result.Widening.BrokenPromises).Move.Container));
        Assert.Equal([null, 18.5m, 14.5m, 13.5m], result.History.Select(moment => moment.Objective));
    }

    [Theory]
    [InlineData("batch.jsonl", "instance.json table.csv", "--tiers 3")]
    [InlineData("widened.jsonl", "snapshot.json block.json", "--widen --history")]
    [InlineData("sorted.jsonl", "instance.json", "--premarshal")]
    [InlineData("expected.jsonl", "ranks.json", "--expect online")]
    public void The_batch_is_resumed_with_nothing_left_to_solve(string batch, string files, string options)
    {
        using var scratch = new Scratch();

        // A line's name is its file's path as given, and the saved batch was run inside this folder.
        string saved = files.Split(' ').Aggregate(
            File.ReadAllText(Saved(batch)), (lines, file) => lines.Replace($"\"{file}\"", JsonSerializer.Serialize(Saved(file))));
        string output = scratch.Write(batch, saved);

        var run = CliRun.Of(["batch", .. files.Split(' ').Select(Saved), .. options.Split(' '), "--resume", "--output", output]);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(saved, File.ReadAllText(output));
    }

    [Fact]
    public void The_expectation_comes_back_with_every_key_and_value()
    {
        var saved = JsonElement.Parse(File.ReadAllText(Saved("expected.jsonl")));
        var today = CliRun.Of("expect", Saved("ranks.json"), "--reveal", "online", "--json").Json;

        Assert.All(
            saved.EnumerateObject().Where(key => key.Name is not ("name" or "statistics" or "limits" or "solverVersion")),
            key => AssertHolds(key.Value, today.GetProperty(key.Name)));
    }

    private static string Saved(string name) => Path.Combine(Folder, name);

    /// <summary>A later release may add keys, but may not drop or change one.</summary>
    private static void AssertHolds(JsonElement saved, JsonElement today)
    {
        if (saved.ValueKind == JsonValueKind.Object)
        {
            Assert.All(saved.EnumerateObject(), key => AssertHolds(key.Value, today.GetProperty(key.Name)));
        }
        else if (saved.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal(saved.GetArrayLength(), today.GetArrayLength());
            Assert.All(saved.EnumerateArray(), (item, index) => AssertHolds(item, today[index]));
        }
        else
        {
            Assert.Equal(saved.GetRawText(), today.GetRawText());
        }
    }
}
