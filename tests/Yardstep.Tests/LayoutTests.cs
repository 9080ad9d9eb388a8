using System.Text.RegularExpressions;
using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests;

/// <summary>Folders depend one way. Each is a namespace, so the compiler makes a file name every other folder that it uses.</summary>
public partial class LayoutTests
{
    [Theory]
    [InlineData("Yardstep", "Model Checking State Bounds Dominance Heuristics Search Solving Planning Expectation Dispatching Json")]
    [InlineData("Yardstep.Cli", "Frame Views Options Batching Commands .")]
    public void A_folder_uses_only_those_before_it(string project, string order)
    {
        string root = Path.Combine(SolvedCase.InstancesFolder(), "..", "src", project);
        string[] folders = order.Split(' ');
        var sources = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Source.Read(root, path)).Where(source => source.Folder is not ("obj" or "bin")).ToList();
        Assert.Equal(folders.Order(), sources.Select(source => source.Folder).Distinct().Order());

        List<string> faults = [];
        foreach (var source in sources)
        {
            if (source.Namespace != project && source.Namespace != $"{project}.{source.Folder}" && source.Name != "Program")
                faults.Add($"{source.Name} is in the namespace {source.Namespace}");

            // A type may also be named from the project's own namespace, with no using.
            var later = sources.Where(other => Array.IndexOf(folders, other.Folder) > Array.IndexOf(folders, source.Folder));
            var names = later.Select(other => other.Namespace.Length <= project.Length
                ? $@"(?<![.\w]){other.Name}\b"
                : $@"{other.Namespace}\b|(?<![.\w]){other.Folder}\.{other.Name}\b");
            faults.AddRange(names.Select(name => Regex.Match(source.Code, name)).Where(match => match.Success)
                .Select(match => $"{source.Folder}/{source.Name} uses {match.Value}"));
        }

        Assert.True(faults.Count == 0, string.Join("; ", faults));
    }

    [Fact]
    public void Users_do_not_pay_for_the_invariants()
    {
        Instance instance = new(2, [["a", "b"], []], [new("a") { Departure = 1 }, new("b") { Departure = 2 }]);
        var bay = new PackedBay(new Problem(new(instance, Solves.OneThread)));

        bay.Due[1]++;

        Assert.Null(Record.Exception(() => bay.Apply(PackedMove.Relocate(0, 1))));
    }

    [GeneratedRegex(@"//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^namespace (.*);", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    private sealed record Source(string Folder, string Name, string Namespace, string Code)
    {
        public static Source Read(string root, string path)
        {
            string[] parts = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar);
            string code = Comment().Replace(File.ReadAllText(path), "");
            string space = Declaration().Match(code).Groups[1].Value;
            return new(parts is [_] ? "." : parts[0], Path.GetFileNameWithoutExtension(path), space, code);
        }
    }
}
