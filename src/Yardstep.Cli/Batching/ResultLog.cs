using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Batching;

/// <summary>A batch's output. Lines are only ever added, each in one write, so a kill can tear none but the last.</summary>
internal sealed class ResultLog : IDisposable
{
    private readonly OutputFile output;
    private readonly Terminal terminal;
    private readonly FileStream? file;
    private readonly Lock writing = new();
    private bool isLost;

    private ResultLog(OutputFile output, Terminal terminal, FileStream? file) =>
        (this.output, this.terminal, this.file) = (output, terminal, file);

    public bool CanResume => file is { CanSeek: true };

    /// <summary>Opens the output. To resume, it reads the lines there and cuts off a torn one.</summary>
    /// <param name="output">The file or the standard stream.</param>
    /// <param name="earlier">Takes the lines that the file has, or is null if it must have none.</param>
    /// <param name="terminal">The standard streams.</param>
    public static ResultLog Open(OutputFile output, EarlierLines? earlier, Terminal terminal)
    {
        string path = output.Path;
        if (earlier is null && output.StandardWriter is not null)
            return new(output, terminal, null);
        if (path == Terminal.StandardStream)
            throw new UsageException("--resume needs a file as --output");

        var access = earlier is null ? FileAccess.Write : FileAccess.ReadWrite;
        var file = new FileStream(path, FileMode.OpenOrCreate, access, FileShare.Read, 0);
        var log = new ResultLog(output, terminal, file);
        try
        {
            if (!file.CanSeek)
                return log;
            Claim(file, path);
            if (file.Length == 0)
                return log;
            file.SetLength(file.Position = earlier?.Read(file, path)
                ?? throw UsageException.In(path, "the file exists and is not overwritten; add --resume, or choose another output"));
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    /// <returns>False if the line did not get out, and no later one will: nobody reads the pipe any more, say.</returns>
    public bool TryAdd(string line)
    {
        lock (writing)
        {
            if (isLost)
                return false;

            // After a failure, a line from another thread would follow the torn one.
            isLost = true;
            output.Attempt(() => isLost = !TryWrite(line + "\n"));
            return !isLost;
        }
    }

    /// <summary>Waits until the lines are on the disk.</summary>
    public void Settle() => output.Attempt(() => file?.Flush(flushToDisk: true));

    public void Dispose() => file?.Dispose();

    private bool TryWrite(string text)
    {
        if (file is null)
        {
            output.Write(text);
            output.StandardWriter!.Flush();
            return !terminal.IsOutputLost;
        }

        try
        {
            file.Write(Terminal.Utf8.GetBytes(text));
            return true;
        }
        catch (IOException failure) when (!OperatingSystem.IsWindows() && failure.HResult == Posix.BrokenPipe)
        {
            return false;
        }
    }

    // Two runs on one file would double its bays. The lock lies far past the end, so that it keeps no reader out.
    private static void Claim(FileStream file, string path)
    {
        const int HeldOnLinux = 11;
        try
        {
            if (!OperatingSystem.IsMacOS())
                file.Lock(long.MaxValue / 2, 1);
        }
        catch (IOException failure)
        {
            // Any other failure means that the file system has no locks, as on some clusters.
            if (failure.HResult == HeldOnLinux)
                throw UsageException.In(path, "another batch is writing to this file");
        }
    }
}
