namespace Yardstep.Json;

/// <summary>Reads an instance's JSON, and places what is wrong with its form and with its meaning in one list.</summary>
internal static class InstanceReader
{
    private static readonly string[] InstanceKeys =
    [
        "tiers", "stacks", "containers", "flexibility", "ties", "relocations", "weights", "now", "notice", "heights", "bays", "crane",
        "version", "name", "$schema",
    ];

    private static readonly string[] ContainerKeys =
    [
        "id", "departure", "latestDeparture", "maxRetrievalDelay", "arrival", "latestArrival", "maxStackingDelay", "overtaken",
        "delayWeight", "allowedStacks", "maxTier", "group", "topOnly",
    ];

    private static readonly string[] WeightKeys = ["relocation", "retrievalDelay", "stackingDelay", "craneTime"];

    /// <param name="bytes">The file.</param>
    /// <param name="adjust">Overrides parts before they are checked, so that more tiers can mend a tall stack.</param>
    /// <param name="name">The file's <c>name</c>, if it has one.</param>
    public static Instance Read(ReadOnlySpan<byte> bytes, Action<InstanceDraft>? adjust, out string? name)
    {
        var source = new JsonSource(bytes);
        if (source.Root is not { } root || !JsonNames.HasKnownVersion(root) || !IsInstance(root))
            throw new InvalidInstanceException(source.Problems);

        name = root["name"]?.AsText();
        var draft = new InstanceDraft
        {
            Flexibility = root["flexibility"]?.AsInteger() ?? 0,
            Ties = (Ties)(root["ties"]?.AsOneOf(JsonNames.Ties) ?? 0),
            Relocations = (RelocationRule)(root["relocations"]?.AsOneOf(JsonNames.RelocationRules) ?? 0),
            Weights = ReadWeights(root["weights"]),
            Now = root["now"]?.AsInteger() ?? 1,
            Notice = root["notice"]?.AsInteger() ?? 0,
            Heights = ReadNumbers(root["heights"]),
            Bays = BlockJson.ReadBays(root["bays"]),
            Crane = BlockJson.ReadCrane(root["crane"]),

            // Stand-ins for what cannot be read are chosen to raise no further problem.
            Tiers = root.Required("tiers")?.AsInteger() ?? Limits.Tiers,
        };
        var stacks = root.Required("stacks")?.AsArray()?.ConvertAll(ReadStack);
        var containers = root.Required("containers")?.AsArray()?.ConvertAll(ReadContainer);

        // Without every id, a container would wrongly seem to be nowhere, and without every bay, so would a stack.
        bool hasBays = root["bays"] is null || draft.Bays?.Contains(null) == false;
        if (stacks?.TrueForAll(stack => stack?.Contains(null) == false) == true && containers?.Contains(null) != true && hasBays)
            (draft.Stacks, draft.Containers) = (stacks, containers ?? []);
        else
            (draft.Stacks, draft.Heights, draft.Bays, draft.Crane) = ([[]], null, draft.Bays is null ? null : [new(1)], null);

        adjust?.Invoke(draft);
        foreach (var problem in InstanceValidator.FindProblems(draft))
            source.Report(Find(root, problem.Place).Offset, problem.Place, problem.Cause, problem.ContainerId);
        return source.Problems.Count == 0 ? new(draft) : throw new InvalidInstanceException(source.Problems);
    }

    private static bool IsInstance(JsonItem root)
    {
        if (root["moves"] is null || root["stacks"] is not null)
            return root.IsObjectWith(InstanceKeys);
        root.Report("this is a plan, not an instance: it has 'moves' and no 'stacks'");
        return false;
    }

    private static List<string?>? ReadStack(JsonItem stack) => stack.AsArray()?.ConvertAll(id => id.AsText());

    private static Container? ReadContainer(JsonItem item)
    {
        if (!item.IsObjectWith(ContainerKeys))
            return null;

        string? id = item.Required("id")?.AsText();
        var container = new Container(id ?? "")
        {
            Departure = ReadSteps(item["departure"]),
            LatestDeparture = item["latestDeparture"]?.AsInteger(),
            MaxRetrievalDelay = ReadSteps(item["maxRetrievalDelay"]),
            Arrival = ReadSteps(item["arrival"]),
            LatestArrival = item["latestArrival"]?.AsInteger(),
            MaxStackingDelay = ReadSteps(item["maxStackingDelay"]),
            Overtaken = item["overtaken"]?.AsInteger() ?? 0,
            DelayWeight = item["delayWeight"]?.AsDecimal() ?? 1,
            AllowedStacks = ReadNumbers(item["allowedStacks"]),
            MaxTier = item["maxTier"]?.AsInteger(),
            Group = item["group"]?.AsText(),
            TopOnly = item["topOnly"]?.AsBoolean() ?? false,
        };
        return id is null ? null : container;
    }

    private static int? ReadSteps(JsonItem? item) => item is null ? null : item.AsInteger() ?? 1;

    private static List<int>? ReadNumbers(JsonItem? item) => item?.AsArray()?.ConvertAll(number => number.AsInteger() ?? 1);

    private static Weights ReadWeights(JsonItem? item) => item?.IsObjectWith(WeightKeys) == true
        ? new(
            item["relocation"]?.AsDecimal() ?? 1,
            item["retrievalDelay"]?.AsDecimal() ?? 1,
            item["stackingDelay"]?.AsDecimal() ?? 1)
        {
            CraneTime = item["craneTime"]?.AsDecimal() ?? 0,
        }
        : new();

    /// <summary>The item at a path such as <c>containers[2].departure</c>, or the deepest one on the way to it.</summary>
    private static JsonItem Find(JsonItem root, string path)
    {
        var item = root;
        foreach (string part in path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            if ((int.TryParse(part, out int index) ? item.Children.ElementAtOrDefault(index) : item[part]) is not { } child)
                break;
            item = child;
        }

        return item;
    }
}
