namespace Yardstep.Tests.Cli;

/// <summary>A test that needs signals, links or file modes.</summary>
internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix." : null;
}
