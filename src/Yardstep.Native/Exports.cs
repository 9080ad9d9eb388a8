using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace Yardstep.Native;

/// <summary>The functions of yardstep.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    // Tokens are numbers that are never reused, so one that is used after it is freed cannot touch freed memory.
    private static readonly ConcurrentDictionary<long, CancellationTokenSource> Tokens = new();
    private static readonly byte* VersionText = ToC(typeof(Exports).Assembly.GetName().Version!.ToString(3));
    private static long lastToken;

    [UnmanagedCallersOnly(EntryPoint = "yardstep_solve")]
    public static byte* Solve(byte* instance, byte* options, long token)
    {
        try
        {
            CancellationTokenSource? source = null;
            if (token != 0 && !Tokens.TryGetValue(token, out source))
                return ToC(JsonSolve.Error("token", "it was freed, or did not come from yardstep_token_new"));
            return ToC(JsonSolve.Run(FromC(instance), FromC(options), source?.Token ?? default));
        }
        catch (Exception)
        {
            return null;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "yardstep_free")]
    public static void Free(byte* document) => NativeMemory.Free(document);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_token_new")]
    public static long NewToken()
    {
        try
        {
            long token = Interlocked.Increment(ref lastToken);
            Tokens[token] = new CancellationTokenSource();
            return token;
        }
        catch (OutOfMemoryException)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "yardstep_cancel")]
    public static void Cancel(long token)
    {
        if (Tokens.TryGetValue(token, out var source))
            source.Cancel();
    }

    // The source is not disposed, since another thread may be cancelling it. It holds nothing but managed memory.
    [UnmanagedCallersOnly(EntryPoint = "yardstep_token_free")]
    public static void FreeToken(long token) => Tokens.TryRemove(token, out _);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_version")]
    public static byte* Version() => VersionText;

    private static ReadOnlySpan<byte> FromC(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);

    private static byte* ToC(string text)
    {
        int length = Encoding.UTF8.GetByteCount(text);
        byte* copy = (byte*)NativeMemory.Alloc((nuint)length + 1);
        Encoding.UTF8.GetBytes(text, new Span<byte>(copy, length));
        copy[length] = 0;
        return copy;
    }
}
