using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

/// <summary>Runs commands on the saved block, with its crane in tenths of a second, and its work list as list.csv.</summary>
internal sealed class BlockRun : IDisposable
{
    public BlockRun()
    {
        Files.Write("crane.json", File.ReadAllText(InputPath("block-crane.json")));
        Files.Write("list.csv", WorkList);
    }

    public static string WorkList { get; } = File.ReadAllText(InputPath("block-work-list.csv"));

    public TableRun Files { get; } = new(File.ReadAllText(InputPath("block-table.csv")));

    /// <summary>A command that reads the block.</summary>
    public CliRun Run(string command, string more = "") => Files.Run($"{command} bay.csv --crane crane.json {more}");

    /// <summary>A command that searches, from 09:00.</summary>
    public CliRun Search(string command, string more = "") => Run(command, $"--start 09:00 --threads 1 --node-limit 20000 {more}");

    public void Dispose() => Files.Dispose();
}
