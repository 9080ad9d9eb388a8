namespace Yardstep.Json;

/// <summary>
/// Reads the moves of a result, or a bare list of moves. Other keys are passed over, as other programs add their own.
/// </summary>
internal static class MovesReader
{
    private static readonly string[] ResultKeys = ["moves"];
    private static readonly string[] MoveKeys = ["step", "kind", "container", "from", "to"];
    private static readonly string[] SlotKeys = ["stack", "tier"];

    /// <exception cref="FormatException">Its message has a line for each problem.</exception>
    public static IReadOnlyList<Move> Read(JsonSource source)
    {
        var moves = FindMoves(source.Root)?.AsArray()?.ConvertAll(ReadMove);
        if (source.Problems.Count > 0)
            throw new FormatException(string.Join('\n', source.Problems));
        return [.. moves!.OfType<Move>()];
    }

    private static JsonItem? FindMoves(JsonItem? root)
    {
        if (root is null || root.IsArray)
            return root;
        bool isResult = root.IsObjectWith(ResultKeys, allowOthers: true) && JsonNames.HasKnownVersion(root);
        return isResult ? root.Required("moves") : null;
    }

    public static Move? ReadMove(JsonItem item) => item.IsObjectWith(MoveKeys, allowOthers: true)
        ? new(
            item.Required("step")?.AsInteger() ?? 0,
            (MoveKind)(item.Required("kind")?.AsOneOf(JsonNames.MoveKinds) ?? 0),
            item.Required("container")?.AsText() ?? "",
            ReadSlot(item["from"]),
            ReadSlot(item["to"]))
        : null;

    private static Slot? ReadSlot(JsonItem? item) => item?.IsObjectWith(SlotKeys, allowOthers: true) == true
        ? new(item.Required("stack")?.AsInteger() ?? 0, item.Required("tier")?.AsInteger() ?? 0)
        : null;
}
