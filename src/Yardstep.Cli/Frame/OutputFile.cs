using System.Text;

namespace Yardstep.Cli.Frame;

/// <summary>A file that is replaced whole or not at all, and that is never one of the inputs.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;

    private readonly Terminal terminal;

    private OutputFile(string path, Terminal terminal)
    {
        Path = path;
        this.terminal = terminal;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    public bool IsStandardOutput => Path is Terminal.StandardStream or "/dev/stdout";

    /// <summary>
    /// Checks that the path can be written, so that a long solve is not lost to a typing slip. Null gives null.
    /// </summary>
    /// <param name="path">The file, or <c>-</c> for standard output.</param>
    /// <param name="terminal">Where <c>-</c> leads.</param>
    /// <param name="inputs">The files that the command reads. Nulls are passed over.</param>
    public static OutputFile? Prepare(string? path, Terminal terminal, params string?[] inputs)
    {
        if (path is null)
            return null;

        var file = new OutputFile(path, terminal);
        if (!file.IsStandardOutput)
            file.Attempt(() => file.CheckWritable(inputs));
        return file;
    }

    public static OutputFile StandardOutput(Terminal terminal) => new(Terminal.StandardStream, terminal);

    /// <summary>Whether two paths lead to one file, through whatever links.</summary>
    public static bool AreSame(string first, string second) => string.Equals(
        Resolve(first),
        Resolve(second),
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    public void Write(string text) => Write(writer => writer.Write(text));

    /// <summary>
    /// Writes the file, by default in UTF-8 without a byte-order mark. If this throws, the old file is untouched.
    /// </summary>
    public void Write(Action<TextWriter> write, Encoding? encoding = null)
    {
        if (IsStandardOutput)
            write(terminal.Output);
        else if (IsDevice())
            Attempt(() => WriteTo(Path, FileMode.Append, write, encoding));
        else
            Attempt(() => Replace(Resolve(Path), write, encoding));
    }

    private void CheckWritable(string?[] inputs)
    {
        if (Path.Length == 0)
            throw new UsageException("the name of an output file is empty");
        if (Directory.Exists(Path) || System.IO.Path.EndsInDirectorySeparator(Path))
            throw UsageException.In(Path, "this is a folder; the output needs a file name");
        if (IsDevice())
            return;
        if (inputs.Any(input => input?.Length > 0 && AreSame(Path, input == Terminal.StandardStream ? "/dev/stdin" : input)))
            throw UsageException.In(Path, "this is an input, and an input is never overwritten; choose another output file");

        File.Create(TemporaryBeside(Resolve(Path)), 1, FileOptions.DeleteOnClose).Dispose();
    }

    /// <summary>A device or a pipe must be written to, not replaced. They have no size, and so look like empty files.</summary>
    private bool IsDevice() =>
        Path == "/dev/stderr"
        || Path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || new FileInfo(Resolve(Path)) is { Exists: true, Length: 0 };

    private static void Replace(string target, Action<TextWriter> write, Encoding? encoding)
    {
        string temporary = TemporaryBeside(target);
        try
        {
            WriteTo(temporary, FileMode.CreateNew, write, encoding);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static void WriteTo(string path, FileMode mode, Action<TextWriter> write, Encoding? encoding)
    {
        using var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
        using var writer = new StreamWriter(stream, encoding ?? Terminal.Utf8);
        write(writer);
        writer.Flush();
        stream.Flush(flushToDisk: true);
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw UsageException.In(Path, "the file cannot be written: " + failure switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => failure.Message,
            });
        }
    }

    private static string TemporaryBeside(string target) =>
        System.IO.Path.Join(System.IO.Path.GetDirectoryName(target), $".yardstep-{Guid.NewGuid():N}.tmp");

    /// <summary>The full path, with every link in it followed.</summary>
    private static string Resolve(string path, int linksFollowed = 0)
    {
        var file = new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
        if (file.DirectoryName is null)
            return file.FullName;

        string folder = Resolve(file.DirectoryName, linksFollowed);
        file = new FileInfo(System.IO.Path.Join(folder, file.Name));
        if (file.LinkTarget is not { } target)
            return file.FullName;
        return linksFollowed < MostLinks
            ? Resolve(System.IO.Path.Combine(folder, target), linksFollowed + 1)
            : throw new IOException("its links lead in a circle");
    }
}
