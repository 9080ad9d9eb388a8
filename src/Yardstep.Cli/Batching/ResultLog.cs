using System.Text.Json;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Batching;

/// <summary>A batch's output. Lines are only ever added, each in one write, so a kill can tear none but the last.</summary>
internal sealed class ResultLog : IDisposable
{
    private const int LongestLine = 16 << 20;

    private readonly FileStream? file;
    private readonly TextWriter standardOutput;
    private readonly HashSet<string> earlier = [];
    private readonly Lock writing = new();

    private ResultLog(FileStream? file, TextWriter standardOutput)
    {
        this.file = file;
        this.standardOutput = standardOutput;
    }

    private static ReadOnlySpan<byte> LineStart => "{\"name\":"u8;

    /// <summary>Opens the output. To resume, it counts the lines there into the summary and cuts off a torn one.</summary>
    public static ResultLog Open(string path, bool resume, Terminal terminal, BatchSummary summary)
    {
        if (path == Terminal.StandardStream)
            return resume ? throw new UsageException("--resume needs a file as --output") : new(null, terminal.Output);

        var file = new FileStream(path, FileMode.OpenOrCreate, resume ? FileAccess.ReadWrite : FileAccess.Write, FileShare.Read, 0);
        var log = new ResultLog(file, terminal.Output);
        try
        {
            if (!file.CanSeek)
                return log;
            Claim(file, path);
            if (file.Length > 0 && !resume)
                throw UsageException.In(path, "the file exists and is not overwritten; add --resume, or choose another output");
            if (file.Length > 0)
                file.SetLength(file.Position = log.ReadEarlier(file, path, summary));
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    /// <summary>Whether an earlier run has written this bay's line.</summary>
    public bool Has(string name) => earlier.Contains(name);

    public void Add(string line)
    {
        lock (writing)
        {
            if (file is not null)
            {
                file.Write(Terminal.Utf8.GetBytes(line + "\n"));
                return;
            }

            standardOutput.Write(line + "\n");
            standardOutput.Flush();
        }
    }

    /// <summary>Waits until the lines are on the disk.</summary>
    public void Settle() => file?.Flush(flushToDisk: true);

    public void Dispose() => file?.Dispose();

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

    /// <returns>The length of the whole lines.</returns>
    private long ReadEarlier(FileStream stream, string path, BatchSummary summary)
    {
        byte[] buffer = new byte[1 << 16];
        long whole = 0;
        int held = 0, number = 1;
        while (stream.Read(buffer, held, buffer.Length - held) is > 0 and int read)
        {
            var rest = buffer.AsMemory(0, held + read);
            for (; rest.Span.IndexOf((byte)'\n') is >= 0 and int end; rest = rest[(end + 1)..], number++)
            {
                if (!rest.Span[..end].Trim(" \t\r"u8).IsEmpty && !Take(rest[..end], summary))
                    throw NotOurs();
                whole += end + 1;
            }

            rest.CopyTo(buffer);
            held = rest.Length;
            if (held == buffer.Length)
                Array.Resize(ref buffer, held < LongestLine ? 2 * held : throw NotOurs());
        }

        // After a power cut, the end of a file may be zeros.
        var torn = buffer.AsSpan(0, held).TrimEnd((byte)0);
        return earlier.Count > 0 || torn.StartsWith(LineStart) || LineStart.StartsWith(torn) ? whole : throw NotOurs();

        UsageException NotOurs() =>
            UsageException.In(path, $"line {number} is not a result of batch, so the file is left as it is");
    }

    private bool Take(ReadOnlyMemory<byte> line, BatchSummary summary)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            var root = document.RootElement;
            string? status = root.TryGetProperty("error", out _) ? BatchSummary.Error : root.GetProperty("status").GetString();
            if (status is null || root.GetProperty("name").GetString() is not { } name || !summary.AddEarlier(status))
                return false;
            earlier.Add(name);
            return true;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return false;
        }
    }
}
