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
    private static readonly string Table = Path.Combine(Folder, "table.csv");
    private static readonly string SavedPlan = Path.Combine(Folder, "plan.json");

    [Fact]
    public void The_instance_keeps_its_meaning()
    {
        var instance = InstanceJson.Read(File.ReadAllBytes(Path.Combine(Folder, "instance.json")));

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
        var (path, planPath) = (Path.Combine(Folder, "block.json"), Path.Combine(Folder, "block.plan.json"));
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
        var instance = InstanceJson.Read(File.ReadAllBytes(Path.Combine(Folder, "booked.json")));
        var table = BayReader.Read(Path.Combine(Folder, "booked.csv"), new() { Start = "09:00" }).Instance;
        var served = Solver.Solve(instance).Plan.Moves.Where(move => move.Kind != MoveKind.Relocate);

        Assert.Equal(("3 1-15 1-2 16-30>", 2), (instance.Times(), instance.Notice));
        Assert.Equal([("A", 4), ("C", 7), ("B", 10), ("D", 23)], served.Select(move => (move.Container, move.Step)));
        Assert.Equal("3 1-15 16-30", table.Times());
    }

    [Fact]
    public void The_batch_is_resumed_with_nothing_left_to_solve()
    {
        using var scratch = new Scratch();
        string instance = Path.Combine(Folder, "instance.json");

        // A line's name is its file's path as given, and the saved batch was run inside this folder.
        string saved = File.ReadAllText(Path.Combine(Folder, "batch.jsonl"))
            .Replace("\"instance.json\"", JsonSerializer.Serialize(instance))
            .Replace("\"table.csv\"", JsonSerializer.Serialize(Table));
        string output = scratch.Write("batch.jsonl", saved);

        var run = CliRun.Of("batch", instance, Table, "--tiers", "3", "--resume", "--output", output);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(saved, File.ReadAllText(output));
    }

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
