using Yardstep.Formats;

namespace Yardstep.Bench.Bays;

/// <summary>
/// The Caserta–Voß files in and below a folder. The level of a bay is how high it is filled, and its rung is height x stacks.
/// </summary>
internal static class ClassicBays
{
    public static Argument<DirectoryInfo> FolderArgument() =>
        new("folder") { Description = "A folder of Caserta–Voß files, at any depth." };

    public static IEnumerable<NamedBay> In(DirectoryInfo folder, ReadOptions options) =>
        from file in folder.GetFiles("*.dat", SearchOption.AllDirectories)
        let instance = BayReader.Read(file.FullName, options).Instance
        let height = instance.Stacks.Max(stack => stack.Count)
        orderby height, instance.Stacks.Count, file.Name.Length, file.Name
        select new NamedBay($"{height}", $"{height}x{instance.Stacks.Count}", file.Name, instance);
}
