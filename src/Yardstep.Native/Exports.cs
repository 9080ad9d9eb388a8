using System.Collections.Concurrent;
using System.Runtime;
using System.Runtime.InteropServices;
using System.Text;

namespace Yardstep.Native;

/// <summary>The functions of yardstep.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    // Tokens are numbers that are never reused, so one that is used after it is freed cannot touch freed memory.
    // Each stands for a flag that never moves, and that lives on for as long as a solve reads it.
    private static readonly ConcurrentDictionary<long, int[]> Tokens = new();
    private static readonly byte* VersionText = ToC(SolveSettings.Version);
    private static long lastToken;

    // As in the command: no collections in the background, and not through the setting that makes the collector crash.
    static Exports() => GCSettings.LatencyMode = GCLatencyMode.Batch;

    [UnmanagedCallersOnly(EntryPoint = "yardstep_solve")]
    public static byte* Solve(byte* instance, byte* options, long token) => Answer(instance, options, token, premarshal: false);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_premarshal")]
    public static byte* Premarshal(byte* instance, byte* options, long token) => Answer(instance, options, token, premarshal: true);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_free")]
    public static void Free(byte* document) => NativeMemory.Free(document);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_token_new")]
    public static long NewToken()
    {
        try
        {
            long token = Interlocked.Increment(ref lastToken);
            Tokens[token] = GC.AllocateArray<int>(1, pinned: true);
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
        if (Tokens.TryGetValue(token, out int[]? flag))
            Volatile.Write(ref flag[0], 1);
    }

    [UnmanagedCallersOnly(EntryPoint = "yardstep_token_flag")]
    public static int* FlagOf(long token) =>
        Tokens.TryGetValue(token, out int[]? flag) ? (int*)Marshal.UnsafeAddrOfPinnedArrayElement(flag, 0) : null;

    [UnmanagedCallersOnly(EntryPoint = "yardstep_token_free")]
    public static void FreeToken(long token) => Tokens.TryRemove(token, out _);

    [UnmanagedCallersOnly(EntryPoint = "yardstep_version")]
    public static byte* Version() => VersionText;

    private static byte* Answer(byte* instance, byte* options, long token, bool premarshal)
    {
        try
        {
            int[]? flag = null;
            if (token != 0 && !Tokens.TryGetValue(token, out flag))
                return ToC(JsonSolve.Error("token", "it was freed, or did not come from yardstep_token_new"));
            return ToC(JsonSolve.Run(FromC(instance), FromC(options), flag, premarshal));
        }
        catch (Exception)
        {
            return null;
        }
    }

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
