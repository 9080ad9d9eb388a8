namespace Yardstep.Cli.Frame;

/// <summary>Gives a stream's lines as bytes, each as soon as it ends. Of one past the limit it keeps a byte more than that.</summary>
internal sealed class LineReader(Stream stream, int mostBytes) : IDisposable
{
    private readonly byte[] block = new byte[1 << 16];
    private readonly MemoryStream line = new();
    private int start, end;

    /// <summary>Null at the end. The bytes are good until the next call.</summary>
    public ArraySegment<byte>? Next()
    {
        line.SetLength(0);
        while (true)
        {
            if (start == end)
                (start, end) = (0, stream.Read(block));
            if (end == 0 && line.Length == 0)
                return null;

            int lineEnd = block.AsSpan(start..end).IndexOf((byte)'\n'), count = lineEnd < 0 ? end - start : lineEnd;
            line.Write(block, start, (int)Math.Min(count, mostBytes + 1 - line.Length));
            start += lineEnd < 0 ? count : count + 1;
            if (lineEnd >= 0 || end == 0)
                return new(line.GetBuffer(), 0, (int)line.Length);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        line.Dispose();
    }
}
