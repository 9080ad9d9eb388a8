using System.Runtime.ExceptionServices;

namespace Yardstep.Search;

/// <summary>The threads of one solve. The caller is one of them; the others start when they are first needed.</summary>
/// <param name="size">How many threads are wanted.</param>
/// <param name="abandon">Makes the other threads give up the job after one has thrown.</param>
internal sealed class WorkerThreads(int size, Action<Exception> abandon) : IDisposable
{
    private List<Thread> helpers = [];
    private Barrier? barrier;
    private Action<int>? job;
    private Exception? failure;

    /// <summary>The number of threads. It falls if the system refuses to start some.</summary>
    public int Size { get; private set; } = size;

    /// <summary>Runs the job on every thread, with the thread's number, or only on this one if it is too small to share.</summary>
    public void Run(Action<int> work, bool share)
    {
        if (Size == 1 || !share)
        {
            work(0);
            return;
        }

        barrier ??= Start();
        job = work;
        barrier.SignalAndWait();
        Work(0, barrier);

        // The job holds on to its search, whose memory may be needed now.
        job = null;
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }

    public void Dispose()
    {
        barrier?.SignalAndWait();
        foreach (var helper in helpers)
            helper.Join();
        barrier?.Dispose();
    }

    private Barrier Start()
    {
        var meeting = new Barrier(Size);
        helpers = OwnThreads.StartUpTo(Size - 1, "Yardstep search", number => Serve(number, meeting));
        if (1 + helpers.Count < Size)
            meeting.RemoveParticipants(Size - 1 - helpers.Count);
        Size = 1 + helpers.Count;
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
            failure ??= exception;
            abandon(exception);
        }

        meeting.SignalAndWait();
    }
}
