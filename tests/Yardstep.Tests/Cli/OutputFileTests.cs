using System.Runtime.Versioning;
using Yardstep.Cli.Frame;

namespace Yardstep.Tests.Cli;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Terminal terminal = new(() => Stream.Null, TextWriter.Null, TextWriter.Null);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("old")]
    [InlineData("")]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else(string old)
    {
        string path = scratch.Write("plan.json", old);
        var failure = Assert.Throws<UsageException>(() => OutputFile.Prepare(path, terminal).Write(writer =>
        {
            writer.Write("half");
            writer.Flush();
            Assert.Equal(old.Length, new FileInfo(path).Length);
            throw new IOException("the disk is full");
        }));

        Assert.Contains("plan.json: the file cannot be written: the disk is full", failure.Message);
        Assert.Equal(old, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [InlineData("missing/plan.json", "its folder does not exist")]
    [InlineData("", "this is a folder")]
    public void A_path_that_cannot_be_written_is_refused_before_any_work(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<UsageException>(() => OutputFile.Prepare(scratch.PathOf(name), terminal)).Message);

    [UnixTheory]
    [InlineData("link.json")]
    [InlineData("here/bay.json")]
    [InlineData("here/here/link.json")]
    public void A_link_to_the_input_is_the_input(string name)
    {
        string bay = scratch.Write("bay.json", "a bay");
        File.CreateSymbolicLink(scratch.PathOf("link.json"), "bay.json");
        Directory.CreateSymbolicLink(scratch.PathOf("here"), ".");

        Assert.Throws<UsageException>(() => OutputFile.Prepare(scratch.PathOf(name), terminal, bay));
        Assert.Throws<UsageException>(() => OutputFile.Prepare(bay, terminal, scratch.PathOf(name)));
    }

    [UnixTheory]
    [InlineData("plan.json")]
    [InlineData("link.json")]
    [UnsupportedOSPlatform("windows")]
    public void A_replaced_file_keeps_its_mode_and_its_links(string name)
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string plan = scratch.Write("plan.json", "old");
        File.SetUnixFileMode(plan, Private);
        File.CreateSymbolicLink(scratch.PathOf("link.json"), "plan.json");

        OutputFile.Prepare(scratch.PathOf(name), terminal).Write("new");

        Assert.Equal(("new", Private), (File.ReadAllText(plan), File.GetUnixFileMode(plan)));
        Assert.Equal("plan.json", new FileInfo(scratch.PathOf("link.json")).LinkTarget);
    }
}
