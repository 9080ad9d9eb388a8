namespace Yardstep;

/// <summary>What a result was made under, which its JSON records.</summary>
/// <param name="Instance">The instance, for its rules.</param>
/// <param name="Options">The options, for their limits.</param>
internal sealed record SolveSettings(Instance Instance, SolveOptions Options)
{
    /// <summary>The version of Yardstep, such as 1.1.0.</summary>
    public static string Version => typeof(SolveSettings).Assembly.GetName().Version!.ToString(3);
}
