namespace Yardstep;

internal static class Decimals
{
    /// <summary>The same value without trailing zeros, so that 2.50 prints as 2.5 whichever way it was reached.</summary>
    public static decimal Trimmed(decimal value) => value / 1.0000000000000000000000000000m;
}
