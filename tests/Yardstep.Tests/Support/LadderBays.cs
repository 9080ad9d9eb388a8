using Yardstep.Json;

namespace Yardstep.Tests.Support;

/// <summary>Bays of instances/ladder, for tests that need a real search.</summary>
internal static class LadderBays
{
    /// <summary>Far too hard to prove, so that only a limit ends its solve.</summary>
    public static Instance Unprovable => Load("large/uniform-12x8-m0-01");

    public static Instance Load(string name) =>
        InstanceJson.Read(File.ReadAllBytes(Path.Combine(SolvedCase.InstancesFolder(), "ladder", name + ".json")));
}
