using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Starts threads that the work can do without, since a limit on processes or address space may refuse any.</summary>
internal static class OwnThreads
{
    // A quarter of what Linux gives a thread, since address space may be what is short.
    private const int StackBytes = 2 << 20;

    // A thread's stack, the 64 MB that glibc may take for its heap, and some to spare.
    private const int RoomBytes = 96 << 20;

    /// <summary>Null if the system refuses. The thread does not keep the process alive.</summary>
    public static Thread? TryStart(string name, Action work)
    {
        try
        {
            var thread = new Thread(work.Invoke, StackBytes) { IsBackground = true, Name = name };
            thread.Start();
            return thread;
        }
        catch (Exception refusal) when (refusal is OutOfMemoryException or ThreadStartException)
        {
            return null;
        }
    }

    /// <summary>Starts as many threads as the system allows, up to a count, and numbers them from 1.</summary>
    /// <remarks>
    /// The runtime ends the process if it finds no address space to compile code in, or no thread for Ctrl-C. So no thread starts
    /// once address space is short, and one that does nothing holds a place until the others have started.
    /// </remarks>
    public static List<Thread> StartUpTo(int count, string name, Action<int> work)
    {
        // Everything is allocated first, so that running out of memory cannot lose a thread that has started.
        var starting = new Lock();
        Action waitForAll = () => starting.EnterScope().Dispose();
        Action[] jobs = [.. Enumerable.Range(1, count).Select(number => waitForAll + (() => work(number)))];
        List<Thread> threads = new(count);
        lock (starting)
        {
            bool holdsPlace = count > 0 && HasRoom() && TryStart(name, waitForAll) is not null;
            while (holdsPlace && threads.Count < count && HasRoom() && TryStart(name, jobs[threads.Count]) is { } thread)
                threads.Add(thread);
        }

        return threads;
    }

    // Memory that is never touched takes only address space.
    private static bool HasRoom()
    {
        try
        {
            Marshal.FreeHGlobal(Marshal.AllocHGlobal(RoomBytes));
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }
}
