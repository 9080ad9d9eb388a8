using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Yardstep.Cli.Frame;

/// <summary>
/// Standard output or standard error. A write that fails is remembered and never thrown, so that it cannot cost the user the plan
/// or the other files.
/// </summary>
internal sealed class ProcessStream : Stream
{
    private const int MillisecondsForRoom = 2000;

    private readonly int descriptor;
    private readonly bool isClosed;
    private readonly bool mayDrop;
    private Stream? console;
    private bool isStalled;

    private ProcessStream(int descriptor, bool mayDrop)
    {
        (this.descriptor, this.mayDrop) = (descriptor, mayDrop);
        isClosed = !OperatingSystem.IsWindows() && !Posix.IsInherited(descriptor);
    }

    /// <summary>Why something could not be written, unless it is only that nobody reads.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether the other end of the pipe has gone, as <c>head</c> does when it has seen enough.</summary>
    public bool HasNoReader { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static ProcessStream Output() => new(1, mayDrop: false);

    /// <summary>A host that reads only the result lets this pipe fill up. Then messages are dropped, or both would wait for ever.</summary>
    public static ProcessStream Error() => new(2, mayDrop: Console.IsErrorRedirected);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (buffer.IsEmpty || Failure is not null || HasNoReader)
            return;
        if (isClosed)
            Failure = "it is closed";
        else if (OperatingSystem.IsWindows())
            WriteToConsole(buffer);
        else
            WriteToDescriptor(buffer);
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void WriteToConsole(ReadOnlySpan<byte> bytes)
    {
        try
        {
            (console ??= descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError()).Write(bytes);
        }
        catch (Exception failure) when (OutputFile.CauseOf(failure) is { } cause)
        {
            Failure = cause;
        }
    }

    [UnsupportedOSPlatform("windows")]
    private void WriteToDescriptor(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty && Failure is null && !HasNoReader)
        {
            isStalled = mayDrop && !Posix.WaitForRoom(descriptor, isStalled ? 0 : MillisecondsForRoom);
            if (isStalled)
                return;

            int written = Posix.Write(descriptor, bytes), error = -written;
            if (written >= 0)
                bytes = bytes[written..];
            else if (error == Posix.BrokenPipe)
                HasNoReader = true;
            else if (error == Posix.WouldBlock)
                Posix.WaitForRoom(descriptor, mayDrop ? 0 : Timeout.Infinite);
            else if (error != Posix.Interrupted)
                Failure = Marshal.GetPInvokeErrorMessage(error);
        }
    }
}
