namespace Yardstep.Tests.Cli;

/// <summary>Runs commands on one table in a folder of its own. A word with the ending of a file names one in that folder.</summary>
internal sealed class TableRun : IDisposable
{
    private readonly Scratch scratch = new();

    public TableRun(string table) => Write("bay.csv", table);

    public void Write(string name, string text) => scratch.Write(name, text);

    public string Read(string name) => File.ReadAllText(scratch.PathOf(name));

    /// <summary>Runs a command line, whose words have no spaces, without notes.</summary>
    public CliRun Run(string line) => CliRun.Of(
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => IsFile(word) ? scratch.PathOf(word) : word), "--quiet"]);

    public void Dispose() => scratch.Dispose();

    private static bool IsFile(string word) => Path.GetExtension(word) is ".csv" or ".xlsx" or ".json" or ".jsonl";
}
