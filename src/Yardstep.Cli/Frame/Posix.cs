using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Yardstep.Cli.Frame;

/// <summary>What .NET's console hides on Unix: a stream that was closed, a pipe without a reader, and one that is full.</summary>
[UnsupportedOSPlatform("windows")]
internal static partial class Posix
{
    public const int BrokenPipe = 32;
    public const int Interrupted = 4;

    private const int FileSizeSignal = 25;
    private const nint IgnoreSignal = 1;
    private const int GetDescriptorFlags = 1;
    private const short Writable = 4;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>
    /// Whether the process was started with this descriptor open. If not, the runtime may since have got the number for a file of
    /// its own, but then it is marked to close on exec, which an inherited one cannot be.
    /// </summary>
    public static bool IsInherited(int descriptor) => fcntl(descriptor, GetDescriptorFlags) == 0;

    /// <summary>Makes a write past the limit on a file's size fail, where it would end the process.</summary>
    public static void SurviveFileSizeLimit() => signal(FileSizeSignal, IgnoreSignal);

    /// <summary>Waits until a write will not block. Returns false if the time runs out first.</summary>
    public static bool WaitForRoom(int descriptor, int milliseconds)
    {
        var request = new PollRequest(descriptor, Writable, 0);
        int ready;
        do
            ready = poll(ref request, 1, milliseconds);
        while (ready < 0 && Marshal.GetLastPInvokeError() == Interrupted);
        return ready != 0;
    }

    /// <summary>The number of bytes written, or the error's number negated.</summary>
    public static int Write(int descriptor, ReadOnlySpan<byte> bytes) =>
        (int)write(descriptor, bytes, (nuint)bytes.Length) is >= 0 and int written ? written : -Marshal.GetLastPInvokeError();

    [LibraryImport("libc")]
    private static partial int fcntl(int descriptor, int command);

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
