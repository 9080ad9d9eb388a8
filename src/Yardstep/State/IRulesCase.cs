namespace Yardstep.State;

/// <summary>
/// Whether there are <see cref="StackingRules"/>, as a type. A hot method that takes it is compiled once for each case, so that a plain
/// bay pays nothing for the rules.
/// </summary>
internal interface IRulesCase
{
    static abstract bool HasRules { get; }
}

internal readonly struct WithRules : IRulesCase
{
    public static bool HasRules => true;
}

internal readonly struct WithoutRules : IRulesCase
{
    public static bool HasRules => false;
}
