using Yardstep.Json;

namespace Yardstep.Formats.Report;

/// <summary>Names what the crane does in each move, telling a repositioning from other relocations.</summary>
internal static class CraneActivity
{
    /// <summary>A relocation made while no truck or incoming container waits.</summary>
    public const string Reposition = "reposition";

    public static IEnumerable<string> Of(Instance instance, IEnumerable<Move> moves)
    {
        var trucks = instance.Containers.Where(c => c.Departure is not null).ToDictionary(c => c.Id, c => c.Departure!.Value);
        var incoming = instance.Containers.Where(c => c.Arrival is not null).ToDictionary(c => c.Id, c => c.Arrival!.Value);
        foreach (var move in moves)
        {
            if (move.Kind != MoveKind.Relocate)
                (move.Kind == MoveKind.Retrieve ? trucks : incoming).Remove(move.Container);
            bool somebodyWaits = trucks.Values.Concat(incoming.Values).Any(release => release <= move.Step);
            yield return move.Kind == MoveKind.Relocate && !somebodyWaits ? Reposition : JsonNames.Of(move.Kind);
        }
    }
}
