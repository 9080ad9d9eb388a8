using System.Runtime.ExceptionServices;

namespace Yardstep.Search;

/// <summary>The threads of one solve. The caller is one of them; the others start when they are first needed.</summary>
internal sealed class Crew(int size, Action abandon) : IDisposable
{
    private readonly List<Thread> helpers = [];
    private Barrier? barrier;
    private Action<int>? job;
    private ExceptionDispatchInfo? failure;

    public int Size => size;

    /// <summary>Runs the job on every thread, with the thread's number, or only on this one if it is too small to share.</summary>
    public void Run(Action<int> work, bool share)
    {
        if (size == 1 || !share)
        {
            work(0);
            return;
        }

        barrier ??= Start();
        job = work;
        barrier.SignalAndWait();
        Work(0, barrier);
        failure?.Throw();
    }

    public void Dispose()
    {
        job = null;
        barrier?.SignalAndWait();
        foreach (var helper in helpers)
            helper.Join();
        barrier?.Dispose();
    }

    private Barrier Start()
    {
        var meeting = new Barrier(size);
        for (int number = 1; number < size; number++)
        {
            int own = number;
            helpers.Add(new Thread(() => Serve(own, meeting)) { IsBackground = true, Name = "Yardstep search" });
            helpers[^1].Start();
        }

        return meeting;
    }

    private void Serve(int number, Barrier meeting)
    {
        for (meeting.SignalAndWait(); job is not null; meeting.SignalAndWait())
            Work(number, meeting);
    }

    private void Work(int number, Barrier meeting)
    {
        try
        {
            job?.Invoke(number);
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            abandon();
        }

        meeting.SignalAndWait();
    }
}
