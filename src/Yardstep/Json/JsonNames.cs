namespace Yardstep.Json;

/// <summary>How the formats spell each enum's members, in the order of their values.</summary>
internal static class JsonNames
{
    public const int Version = 1;

    /// <summary>The key by which a result says that it is not an ordinary solve's, and its value for pre-marshalling.</summary>
    public const string Problem = "problem", Premarshalling = "premarshalling";

    public static readonly string[] Ties = ["listed", "any"];
    public static readonly string[] RelocationRules = ["unrestricted", "restricted"];
    public static readonly string[] MoveKinds = ["retrieve", "relocate", "stack"];
    public static readonly string[] Statuses = ["optimal", "feasible", "infeasible", "unknown"];
    public static readonly string[] StopReasons = ["proved", "timeLimit", "nodeLimit", "memoryLimit", "gapLimit", "cancelled"];
    public static readonly string[] ConflictCauses = ["windows", "tooFull", "unknown", "stackingRules"];

    public static string Of(ConflictCause cause) => ConflictCauses[(int)cause];

    public static string Of(Ties ties) => Ties[(int)ties];

    public static string Of(RelocationRule rule) => RelocationRules[(int)rule];

    public static string Of(MoveKind kind) => MoveKinds[(int)kind];

    public static string Of(SolveStatus status) => Statuses[(int)status];

    public static string Of(StopReason reason) => StopReasons[(int)reason];

    /// <summary>Whether a document is of the version that this library reads. Without a version, it is.</summary>
    public static bool HasKnownVersion(JsonItem document)
    {
        if (document["version"] is not { } item || item.AsInteger() is not { } version || version == Version)
            return true;
        item.Report(FormattableString.Invariant($"version {version} is not known; this program reads version {Version}"));
        return false;
    }
}
