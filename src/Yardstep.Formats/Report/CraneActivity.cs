using Yardstep.Json;

namespace Yardstep.Formats.Report;

/// <summary>Names what the crane does in each move, telling a repositioning from other relocations.</summary>
internal static class CraneActivity
{
    /// <summary>A relocation made while no truck or incoming container waits.</summary>
    public const string Reposition = "reposition";

    public static IEnumerable<string> Of(Instance instance, IEnumerable<Move> moves)
    {
        var services = instance.Containers.SelectMany(container => new[]
        {
            (Kind: MoveKind.Retrieve, container.Id, Due: container.Departure),
            (Kind: MoveKind.Stack, container.Id, Due: container.Arrival),
        });
        var pending = new Queue<(MoveKind Kind, string Id, int? Due)>(services.Where(s => s.Due is not null).OrderBy(s => s.Due));
        HashSet<(MoveKind, string)> done = [];
        foreach (var move in moves)
        {
            done.Add((move.Kind, move.Container));
            while (pending.TryPeek(out var first) && done.Contains((first.Kind, first.Id)))
                pending.Dequeue();
            bool somebodyWaits = pending.TryPeek(out var earliest) && earliest.Due <= move.Step;
            yield return move.Kind == MoveKind.Relocate && !somebodyWaits ? Reposition : JsonNames.Of(move.Kind);
        }
    }
}
