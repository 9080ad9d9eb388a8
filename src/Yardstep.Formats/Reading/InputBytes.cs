namespace Yardstep.Formats.Reading;

/// <summary>Brings a file or a stream into memory, within the limit on size.</summary>
internal static class InputBytes
{
    public static ArraySegment<byte> Read(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException(path, "This is a folder, not a file.");

            // A spreadsheet program keeps its file open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return Read(stream, path);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "There is no such file.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, $"The file cannot be read. {e.Message}");
        }
    }

    public static ArraySegment<byte> Read(Stream stream, string name)
    {
        long known = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        if (known > InputLimits.FileBytes)
            throw TooLarge(name);

        // One byte to spare shows the end of the stream without growing the buffer.
        byte[] bytes = new byte[known > 0 ? known + 1 : 4096];
        int count = 0;
        while (stream.Read(bytes, count, bytes.Length - count) is > 0 and int read)
        {
            count += read;
            if (count > InputLimits.FileBytes)
                throw TooLarge(name);
            if (count == bytes.Length)
                Array.Resize(ref bytes, (int)Math.Min(2L * count, InputLimits.FileBytes + 1));
        }

        return new(bytes, 0, count);
    }

    private static InputException TooLarge(string name) =>
        new(name, $"The file is larger than the limit of {InputLimits.FileMegabytes} MB. Split it, for instance by block.");
}
