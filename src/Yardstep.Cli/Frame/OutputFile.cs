using System.Text;

namespace Yardstep.Cli.Frame;

/// <summary>A file that is replaced whole or not at all, and that is never one of the inputs.</summary>
internal sealed class OutputFile
{
    private const int BufferCharacters = 1 << 14;

    private readonly Terminal terminal;

    private OutputFile(string path, Terminal terminal)
    {
        Path = path;
        this.terminal = terminal;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    public bool IsStandardOutput => Path is Terminal.StandardStream or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>The writer of the standard stream that the path names. A second handle would write over what that one writes.</summary>
    public TextWriter? StandardWriter =>
        IsStandardOutput ? terminal.Output : Path is "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" ? terminal.Error : null;

    private bool IsDescriptor => Path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    private bool HasNoSize => new FileInfo(RealPath.Of(Path)) is { Exists: true, Length: 0 };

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
        if (file.StandardWriter is null)
            file.Attempt(() => file.CheckWritable(inputs));
        return file;
    }

    public static OutputFile StandardOutput(Terminal terminal) => new(Terminal.StandardStream, terminal);

    /// <summary>Why a write failed, in words for the user. Null for an exception that is no failure to write.</summary>
    public static string? CauseOf(Exception failure) => failure switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        IOException => failure.Message,

        // This is how .NET reports EFBIG.
        ArgumentOutOfRangeException { ParamName: "value" } => "it has reached the limit on a file's size",
        _ => null,
    };

    /// <summary>Warns if the file's name promises anything else.</summary>
    public OutputFile Holding(FileKind kind)
    {
        if (FileKind.Of(Path) is { } promised && promised != kind)
        {
            terminal.Warn($"{Path}: despite its name, the file will hold {kind.Name}. "
                + $"The usual name for that ends in {kind.Extensions[0]}");
        }

        return this;
    }

    public void Write(string text) => Write(writer => writer.Write(text));

    /// <summary>Excel takes a file without a byte-order mark to be in the local code page.</summary>
    public void WriteTable(string table) => Write(StandardWriter is not null || Ascii.IsValid(table) ? table : '\ufeff' + table);

    /// <summary>Writes the file in UTF-8 without a byte-order mark. If this throws, the old file is untouched.</summary>
    public void Write(Action<TextWriter> write)
    {
        if (StandardWriter is { } standard)
        {
            write(standard);
            return;
        }

        WriteBytes(stream =>
        {
            var writer = new StreamWriter(stream, Terminal.Utf8, BufferCharacters);
            write(writer);
            writer.Flush();
        });
    }

    public void Write(byte[] bytes) => WriteBytes(stream => stream.Write(bytes));

    /// <summary>Runs what writes to this file, and turns its failure into a message that names the file.</summary>
    public void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (CauseOf(failure) is { } cause)
        {
            throw UsageException.In(Path, $"the file cannot be written: {cause}");
        }
    }

    private void WriteBytes(Action<Stream> write) => Attempt(() =>
    {
        if (!IsDescriptor && !HasNoSize)
        {
            Replace(RealPath.Of(Path), write);
            return;
        }

        using var stream = new FileStream(Path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0);
        if (IsDescriptor || !IsEmptyFile(stream))
            write(stream);
        else
            Fill(stream, write);
    });

    private void CheckWritable(string?[] inputs)
    {
        if (Path.Length == 0)
            throw new UsageException("the name of an output file is empty");
        if (Directory.Exists(Path) || System.IO.Path.EndsInDirectorySeparator(Path))
            throw UsageException.In(Path, "this is a folder; the output needs a file name");

        // Opening a pipe to see what it is would wait for its reader.
        if (IsDescriptor || HasNoSize)
            return;
        if (inputs.Any(input => input?.Length > 0 && RealPath.AreSame(Path, input == Terminal.StandardStream ? "/dev/stdin" : input)))
            throw UsageException.In(Path, "this is an input, and an input is never overwritten; choose another output file");

        File.Create(TemporaryBeside(RealPath.Of(Path)), 1, FileOptions.DeleteOnClose).Dispose();
    }

    /// <summary>A device or a pipe has no size either, but cannot be given one. It must be written to, not replaced.</summary>
    private static bool IsEmptyFile(FileStream stream)
    {
        try
        {
            stream.SetLength(0);
            return true;
        }
        catch (Exception failure) when (failure is IOException or NotSupportedException)
        {
            return false;
        }
    }

    /// <summary>An empty file may have been put there because its folder is closed to us. Then it is written in place.</summary>
    private void Fill(FileStream empty, Action<Stream> write)
    {
        const int MountedOnLinux = 16, ReadOnlyFileSystem = 30;
        try
        {
            Replace(RealPath.Of(Path), write);
        }
        catch (Exception refusal)
            when (refusal is UnauthorizedAccessException or IOException { HResult: MountedOnLinux or ReadOnlyFileSystem })
        {
            try
            {
                write(empty);
            }
            catch
            {
                empty.SetLength(0);
                throw;
            }
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = TemporaryBeside(target);
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, 0);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static string TemporaryBeside(string target) =>
        System.IO.Path.Join(System.IO.Path.GetDirectoryName(target), $".yardstep-{Guid.NewGuid():N}.tmp");
}
