namespace Yardstep.Cli.Frame;

/// <summary>Where a path leads. The file need not exist.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path, with every link in it followed.</summary>
    public static string Of(string path, int linksFollowed = 0)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is null)
            return file.FullName;

        string folder = Of(file.DirectoryName, linksFollowed);
        file = new FileInfo(Path.Join(folder, file.Name));
        if (file.LinkTarget is not { } target)
            return file.FullName;
        return linksFollowed < MostLinks
            ? Of(Path.Combine(folder, target), linksFollowed + 1)
            : throw new IOException("its links lead in a circle");
    }

    /// <summary>Whether two paths lead to one file, through whatever links.</summary>
    public static bool AreSame(string first, string second) => string.Equals(
        Of(first),
        Of(second),
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
}
