using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>The service order of a request, by container id.</summary>
internal sealed class Ranks
{
    private readonly Dictionary<string, int> ranks = [];
    private readonly SearchRequest request;

    public Ranks(SearchRequest request)
    {
        this.request = request;
        Container[] trucks = [.. request.Instance.Containers.Where(c => c.Departure is not null).OrderBy(c => c.Departure)];
        for (int i = 0; i < trucks.Length; i++)
            ranks[trucks[i].Id] = request.Instance.Ties == Ties.Any ? trucks[i].Departure!.Value : i;
        Queue = [.. trucks.Select(container => container.Id)];
    }

    /// <summary>The containers that leave, earliest rank first.</summary>
    public IReadOnlyList<string> Queue { get; }

    /// <summary>A container that stays ranks after all that leave.</summary>
    public int Of(string id) => ranks.GetValueOrDefault(id, int.MaxValue);

    /// <summary>How many later trucks may go ahead of this one from the start of the request on.</summary>
    public int MayBeOvertakenBy(string id) => request.Instance.Flexibility - (request.Overtaken?.GetValueOrDefault(id) ?? 0);

    /// <summary>Whether a container may leave now. The first waiting truck is overtaken most, so it alone decides.</summary>
    public bool MayLeave(string id, string firstWaiting, IEnumerable<string> left) =>
        ranks.ContainsKey(id)
        && (Of(id) <= Of(firstWaiting) || left.Count(other => Of(other) > Of(firstWaiting)) < MayBeOvertakenBy(firstWaiting));
}
