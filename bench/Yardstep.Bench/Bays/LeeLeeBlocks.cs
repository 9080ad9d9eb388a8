using Yardstep.Formats;

namespace Yardstep.Bench.Bays;

/// <summary>
/// The Lee–Lee files in and below some folders, as the problem of Shin, Choi, Cho and Kim, whose objective is the crane's seconds.
/// The level of a block is the name of its folder, and its rung is its class: the file's name less its number.
/// </summary>
internal static class LeeLeeBlocks
{
    private static readonly ReadOptions Shin = new() { Crane = "shin", Relocations = RelocationRule.Restricted };

    public static IEnumerable<NamedBay> In(IEnumerable<DirectoryInfo> folders, Func<string, bool> isWanted) =>
        from folder in folders
        from file in folder.GetFiles("*.txt", SearchOption.AllDirectories).OrderBy(file => file.FullName, StringComparer.Ordinal)
        where isWanted(file.Name)
        select new NamedBay(file.Directory!.Name, ClassOf(file.Name), file.Name, BayReader.Read(file.FullName, Shin).Instance);

    public static string ClassOf(string name) =>
        name.LastIndexOf('_') is > 0 and var end ? name[..end] : Path.GetFileNameWithoutExtension(name);
}
