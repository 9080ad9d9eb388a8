using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>Reads a plan named on the command line, or standard input for <c>-</c>.</summary>
internal static class InputFile
{
    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == Terminal.StandardStream ? "standard input" : path;

    /// <summary>The file's bytes. Reading stops just past the limit for JSON, which the parser then names.</summary>
    public static byte[] Read(string path, Terminal terminal)
    {
        try
        {
            using var stream = terminal.OpenUnlessFile(path)
                ?? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var bytes = new MemoryStream();
            byte[] block = new byte[1 << 16];
            while (bytes.Length <= JsonSource.MaxBytes && stream.Read(block) is > 0 and var count)
                bytes.Write(block, 0, count);
            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw UsageException.In(NameOf(path), failure switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ => $"the file cannot be read. {failure.Message}",
            });
        }
    }
}
