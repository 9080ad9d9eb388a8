using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;

namespace Yardstep.Cli.Batching;

/// <summary>A file of a batch.</summary>
/// <param name="Name">Its path as reached from the argument.</param>
/// <param name="Key">Its path below the folder that all the arguments share, which is the same wherever that folder lies.</param>
/// <param name="Read">Gives its bytes, or throws <see cref="InputException"/>.</param>
internal sealed record BatchFile(string Name, string Key, Func<ArraySegment<byte>> Read);

/// <summary>The files that a batch's arguments stand for, each once, found as they are needed.</summary>
internal sealed class BatchInputs
{
    /// <summary>What lies beside bays in a folder and is never one: results, logs, notes and scripts.</summary>
    private static readonly HashSet<string> OtherExtensions =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ".jsonl", ".log", ".out", ".err", ".md", ".html", ".pdf", ".png", ".sh", ".sbatch", ".py",
        };

    private readonly List<string> arguments;
    private readonly string[] ownFiles;
    private readonly string commonFolder;
    private readonly Dictionary<string, ArraySegment<byte>> piped = [];

    /// <param name="paths">The arguments.</param>
    /// <param name="ownFiles">The outputs and the crane's file, which may lie among the bays.</param>
    /// <param name="terminal">Gives standard input.</param>
    public BatchInputs(string[] paths, string[] ownFiles, Terminal terminal)
    {
        this.ownFiles = ownFiles;
        var folders = paths.Where(Directory.Exists).Select(FullPath).ToHashSet();
        arguments = [.. paths.DistinctBy(FullPath).Where(path => !IsReachedFrom(folders, path))];
        commonFolder = CommonFolder(arguments);
        foreach (string path in arguments)
        {
            using var stream = terminal.OpenUnlessFile(path);
            if (stream is not null)
                piped[path] = InputBytes.Read(stream, InputFile.NameOf(path));
        }

        int others = 0;
        string? firstOther = null;
        FileCount = Find(other => (others, firstOther) = (others + 1, firstOther ?? other)).Count();
        if (others > 0)
            PassedOver = $"Passed over in the folders: {firstOther}{(others > 1 ? $" and {others - 1} more" : "")}.";
        if (FileCount == 0)
            throw new UsageException($"there is no file to solve in {string.Join(", ", paths)}");
    }

    public int FileCount { get; }

    /// <summary>A note on the files in the folders that are left alone, if there are any.</summary>
    public string? PassedOver { get; }

    public IEnumerable<BatchFile> Files() => Find(_ => { });

    private IEnumerable<BatchFile> Find(Action<string> onOther) => arguments.SelectMany(path =>
        piped.TryGetValue(path, out var bytes) ? [new(path, path, () => bytes)]
        : Directory.Exists(path) ? Walk(path, onOther)
        : [ToFile(path, () => InputBytes.Read(path))]);

    private IEnumerable<BatchFile> Walk(string folder, Action<string> onOther)
    {
        var (names, failure) = List(folder);
        if (failure is not null)
            yield return ToFile(folder, () => throw new InputException(folder, $"The folder cannot be read. {failure}"));

        foreach (string path in names.Where(name => !IsHidden(name)).Select(name => Path.Join(folder, name)))
        {
            var file = new FileInfo(path);
            if (!file.Exists && Directory.Exists(path))
            {
                // A link to a folder may lead in a circle, or to bays that are already counted.
                if (file.LinkTarget is not null)
                    onOther(path);
                foreach (var inner in file.LinkTarget is null ? Walk(path, onOther) : [])
                    yield return inner;
            }
            else if (Array.Exists(ownFiles, own => file.Name == Path.GetFileName(own) && RealPath.AreSame(path, own)))
            {
                continue;
            }
            else if (OtherExtensions.Contains(file.Extension))
            {
                onOther(path);
            }
            else
            {
                // A pipe has no size either, and opening it would wait for ever.
                bool isEmpty = file is { Exists: true, Length: 0 };
                yield return ToFile(path, () => isEmpty ? ArraySegment<byte>.Empty : InputBytes.Read(path));
            }
        }
    }

    private static (string[] Names, string? Failure) List(string folder)
    {
        try
        {
            var names = Directory.EnumerateFileSystemEntries(folder).Select(path => Path.GetFileName(path));
            return ([.. names.Order(StringComparer.Ordinal)], null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return ([], failure.Message);
        }
    }

    private BatchFile ToFile(string path, Func<ArraySegment<byte>> read) =>
        new(path, Path.GetRelativePath(commonFolder, FullPath(path)).Replace(Path.DirectorySeparatorChar, '/'), read);

    // Office keeps a ~$ file beside each workbook that is open.
    private static bool IsHidden(string name) => name is ['.', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini";

    private static string FullPath(string path) =>
        path.Length == 0 ? Path.GetFullPath("''") : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string AsFolder(string path) => Path.EndsInDirectorySeparator(path) ? path : path + Path.DirectorySeparatorChar;

    /// <summary>Whether the walk of one of the folders comes to a path anyway.</summary>
    private static bool IsReachedFrom(HashSet<string> folders, string path)
    {
        if (!Path.Exists(path) || File.Exists(path) && OtherExtensions.Contains(Path.GetExtension(path)))
            return false;
        for (string at = FullPath(path); Path.GetDirectoryName(at) is { } parent; at = parent)
        {
            if (IsHidden(Path.GetFileName(at)) || Directory.Exists(at) && new DirectoryInfo(at).LinkTarget is not null)
                return false;
            if (folders.Contains(parent))
                return true;
        }

        return false;
    }

    private static string CommonFolder(List<string> paths)
    {
        string common = Directory.Exists(paths[0]) ? FullPath(paths[0]) : Path.GetDirectoryName(FullPath(paths[0]))!;
        foreach (string path in paths.Select(FullPath))
        {
            while (!AsFolder(path).StartsWith(AsFolder(common), StringComparison.Ordinal)
                && Path.GetDirectoryName(common) is { } parent)
                common = parent;
        }

        return common;
    }
}
