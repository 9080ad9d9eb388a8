namespace Yardstep.Tests.Cli;

/// <summary>A test that needs Linux's limits on a process, or its devices.</summary>
internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
