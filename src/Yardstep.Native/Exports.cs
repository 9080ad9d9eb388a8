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
    public static byte* Solve(byte* instance, byte* options, long token)
    {
        try
        {
            return ToC(TryFind(token, out int[]? flag) ? JsonSolve.Run(FromC(instance), FromC(options), flag) : NoSuchToken());
        }
        catch (Exception)
        {
            return null;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "yardstep_run")]
    public static byte* Run(
        byte* command, byte* input, byte* options, long token, delegate* unmanaged<byte*, void*, void> onProgress, void* context)
    {
        try
        {
            if (!TryFind(token, out int[]? flag))
                return ToC(NoSuchToken());
            byte[]? given = input is null ? null : FromC(input).ToArray();
            var tell = onProgress is null ? null : Calling(onProgress, context);
            return ToC(CommandRun.Answer(Encoding.UTF8.GetString(FromC(command)), given, FromC(options), flag, tell));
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

    private static bool TryFind(long token, out int[]? flag) => Tokens.TryGetValue(token, out flag) || token == 0;

    private static string NoSuchToken() => ErrorDocument.Of("token", "it was freed, or did not come from yardstep_token_new");

    private static Action<string> Calling(delegate* unmanaged<byte*, void*, void> callback, void* context) => text =>
    {
        fixed (byte* bytes = Encoding.UTF8.GetBytes(text + '\0'))
            callback(bytes, context);
    };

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
