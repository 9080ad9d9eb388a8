using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Yardstep.Cli;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Docs;

public sealed partial class ManualTests
{
    private static readonly string Root = Path.GetDirectoryName(SolvedCase.InstancesFolder());

    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page))];

    public static TheoryData<string> PagesWithCommands =>
        [.. Pages.Cast<string>().Where(page => Example().IsMatch(Read(page)))];

    /// <summary>
    /// In a <c>console</c> block, each command is followed by lines that it must print, in that order. Other lines may come
    /// between them, and … stands for any text.
    /// </summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Each_command_runs_and_prints_what_the_page_shows(string page)
    {
        using var scratch = new Scratch();
        foreach (Match example in Example().Matches(Read(page)))
        {
            string command = example.Groups["command"].Value.Replace("\\\n", "");
            var run = CliRun.Of([.. CommandLineParser.SplitCommandLine(command).Select(word => Placed(word, scratch))]);
            string printed = (run.Error + run.Output).Replace(Root + Path.DirectorySeparatorChar, "");
            string[] shown = example.Groups["shown"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);

            Assert.True(run.ExitCode == 0 || shown.Length > 0, $"{command}\n{printed}");
            string pattern = string.Join(@"(?s:.*?)", shown.Select(line => $"^{Regex.Escape(line).Replace("…", ".*")}$"));
            Assert.True(Regex.IsMatch(printed, pattern, RegexOptions.Multiline), $"{command}\n{printed}");
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_heading_that_exist(string page)
    {
        Assert.All(Link().Matches(Read(page)), link =>
        {
            string file = link.Groups["file"].Value, anchor = link.Groups["anchor"].Value;
            string path = file == "" ? Path.Combine(Root, page) : Path.Combine(Root, Path.GetDirectoryName(page), file);
            Assert.True(Path.Exists(path), $"{link.Value} leads nowhere.");
            if (anchor != "")
                Assert.Contains(anchor, File.ReadLines(path).Where(line => line.StartsWith('#')).Select(AnchorOf));
        });
    }

    [Fact]
    public void The_command_reference_has_every_command_and_option_and_no_others()
    {
        string reference = Read("docs/commands.md");
        var root = CommandLine.BuildRoot();
        var options = root.Subcommands.Append(root).SelectMany(command => command.Options).Select(option => option.Name);

        Assert.All(root.Subcommands, command => Assert.Contains($"\n## {command.Name}\n", reference));
        Assert.Equal(options.Distinct().Order(), LongOption().Matches(reference).Select(match => match.Value).Distinct().Order());
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));

    /// <summary>Files of the repository are read in place, and those that the page makes go to the scratch folder.</summary>
    private static string Placed(string word, Scratch scratch) =>
        word.StartsWith("instances/", StringComparison.Ordinal) ? Path.Combine(Root, word)
        : FileName().IsMatch(word) ? scratch.PathOf(word)
        : word;

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'))
            .ToLowerInvariant();

    [GeneratedRegex(@"^\$ yardstep (?<command>(?:.*\\\n)*.*)\n(?<shown>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(?:#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"--[a-z][a-z-]*")]
    private static partial Regex LongOption();

    [GeneratedRegex(@"^[\w-]+\.[a-z]+$")]
    private static partial Regex FileName();
}
