using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Goes through the services that could come next at a stage, and keeps the least cost that any of them leads to.</summary>
/// <remarks>
/// Each kind is tried in order of release. Whatever comes next, nothing else is served before its release. So once the floor for
/// that step is no better than the least so far, neither is any later service of the kind.
/// </remarks>
internal struct NextServices(BlockProblem problem, ServiceModel model, ServiceFloor floor, in Stage stage)
{
    private readonly Stage stage = stage;
    private bool isRetrieval = IsRetrievalFirst(problem, stage);
    private int kindsLeft = 2;
    private int tried = -1;

    public long Least { get; set; } = Problem.Infinite;

    public int Current { get; private set; }

    public bool MoveNext()
    {
        for (; kindsLeft > 0; (kindsLeft, isRetrieval, tried) = (kindsLeft - 1, !isRetrieval, -1))
        {
            var (progress, end) = isRetrieval ? (stage.Retrievals, problem.Trucks) : (stage.Stackings, problem.Services.Length);
            do
                Current = progress.First + ++tried;
            while (progress.Has(Current));
            if (Current >= end || (tried > 0 && !model.MayGoAhead(progress, Current)))
                continue;
            if (Least == Problem.Infinite && tried < Progress.Reach)
                return true;
            long least = floor.Of(stage, Math.Max(stage.Step + 1, problem.Services[Current].Release));
            if (least < Least && tried < Progress.Reach)
                return true;
            Least = Math.Min(Least, least);
        }

        return false;
    }

    private static bool IsRetrievalFirst(BlockProblem problem, in Stage stage) => stage.Stackings.First == problem.Services.Length
        || problem.Services[stage.Retrievals.First].Release <= problem.Services[stage.Stackings.First].Release + problem.Crane.Retrieve;
}
