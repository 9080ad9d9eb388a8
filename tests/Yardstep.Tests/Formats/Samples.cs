using System.Text;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Formats;

/// <summary>The files in instances/tables, and short ways to read text.</summary>
internal static class Samples
{
    public const string Header = "container,stack,tier,departure,arrival,max_wait,max_stacking_wait\n";

    public static readonly ReadOptions Morning = new() { Stacks = 6, Tiers = 5, Start = "09:00" };

    public static string PathOf(string name) => Path.Combine(SolvedCase.InstancesFolder(), "tables", name);

    /// <summary>A file in the tests' Inputs folder, each of which has a trap of its own.</summary>
    public static string InputPath(string name) =>
        Path.Combine(Path.GetDirectoryName(SolvedCase.InstancesFolder()), "tests", "Yardstep.Tests", "Inputs", name);

    public static string TextOf(string name) => File.ReadAllText(PathOf(name)).ReplaceLineEndings("\n");

    public static Bay Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Bay Read(byte[] bytes, ReadOptions options = null) => BayReader.Read(new MemoryStream(bytes), "bay", options);

    public static IReadOnlyList<Bay> ReadAll(byte[] bytes, ReadOptions options = null) =>
        BayReader.ReadAll(new MemoryStream(bytes), "bay", options);

    /// <summary>A table with one container in each stack, leaving at these times.</summary>
    public static string Leaving(params string[] times) =>
        "container\tstack\ttier\tdeparture\n" + string.Concat(times.Select((time, i) => $"c{i}\t{i + 1}\t1\t{time}\n"));

    public static int?[] Departures(this Bay bay) =>
        [.. bay.Instance.Containers.OrderBy(container => container.Id, StringComparer.Ordinal).Select(each => each.Departure)];

    /// <summary>By id, each container's departure or appointment, such as 16-30. An arrival stands before it, and ends in &gt;.</summary>
    public static string Times(this Instance instance) => string.Join(' ', instance.Containers
        .OrderBy(container => container.Id, StringComparer.Ordinal)
        .Select(each => (each.Arrival is null ? "" : $"{each.Arrival}{each.LatestArrival:-0}>")
            + $"{each.Departure}{each.LatestDeparture:-0}"));

    /// <summary>The stacks, parted by bars. A container is its id, then @ and its departure, then + and its window.</summary>
    public static string Sketch(this Instance instance) => string.Join('|', instance.Stacks.Select(stack => string.Join(' ', stack
        .Select(id => instance.Containers.Single(container => container.Id == id))
        .Select(container => $"{container.Id}{container.Departure:@0}{container.MaxRetrievalDelay:+0}"))));

    public static string Refusal(string text, ReadOptions options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, options)).Message;

    public static string Warnings(string text, ReadOptions options = null)
    {
        List<string> said = [];
        Read(text, (options ?? new()) with { OnWarning = said.Add });
        return string.Join('\n', said);
    }

    public static string Notes(string text, ReadOptions options = null)
    {
        List<string> said = [];
        Read(text, (options ?? new()) with { OnNote = said.Add });
        return string.Join('\n', said);
    }

    public static void AssertIsMorning(Bay bay) =>
        Assert.Equal(InstanceJson.Write(InstanceJson.Read(TextOf("morning.json"))), InstanceJson.Write(bay.Instance));
}
