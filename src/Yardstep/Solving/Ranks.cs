using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>The service order of an instance, by container id.</summary>
internal sealed class Ranks
{
    private readonly Dictionary<string, int> ranks = [];
    private readonly Dictionary<string, int> allowances = [];
    private readonly Dictionary<int, int> countsUpToRank = [];

    public Ranks(Instance instance)
    {
        Container[] trucks = [.. instance.Containers.Where(c => c.Departure is not null).OrderBy(c => c.Departure)];
        for (int i = 0; i < trucks.Length; i++)
        {
            ranks[trucks[i].Id] = instance.Ties == Ties.Any ? trucks[i].Departure!.Value : i;
            allowances[trucks[i].Id] = Math.Clamp(instance.Flexibility - trucks[i].Overtaken, 0, trucks.Length);
            countsUpToRank[ranks[trucks[i].Id]] = i + 1;
        }

        Queue = [.. trucks.Select(container => container.Id)];
    }

    /// <summary>The containers that leave, earliest rank first.</summary>
    public IReadOnlyList<string> Queue { get; }

    /// <summary>A container that stays ranks after all that leave.</summary>
    public int Of(string id) => ranks.GetValueOrDefault(id, int.MaxValue);

    public bool Leaves(string id) => ranks.ContainsKey(id);

    /// <summary>How many trucks have this one's rank or an earlier one.</summary>
    public int CountUpToRankOf(string id) => countsUpToRank[ranks[id]];

    /// <summary>How many later trucks may go ahead of this one from now on.</summary>
    public int MayBeOvertakenBy(string id) => allowances[id];

    /// <summary>Whether the first waiting truck lets a container leave now.</summary>
    public bool MayLeave(string id, string firstWaiting, IEnumerable<string> left) =>
        ranks.ContainsKey(id)
        && (Of(id) <= Of(firstWaiting) || left.Count(other => Of(other) > Of(firstWaiting)) < MayBeOvertakenBy(firstWaiting));
}
