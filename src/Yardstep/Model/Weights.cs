namespace Yardstep;

/// <summary>The prices in the objective: non-negative, with up to six decimal places.</summary>
/// <param name="Relocation">The price of one relocation.</param>
/// <param name="RetrievalDelay">The price of one step that a truck waits.</param>
/// <param name="StackingDelay">The price of one step that an incoming container waits.</param>
public sealed record Weights(decimal Relocation = 1, decimal RetrievalDelay = 1, decimal StackingDelay = 1)
{
    /// <summary>The price of one step in which the crane works or travels.</summary>
    public decimal CraneTime { get; init; }
}
