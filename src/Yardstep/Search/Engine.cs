namespace Yardstep.Search;

internal static class Engine
{
    public static SearchOutcome Run(SearchRequest request, CancellationToken cancellation) => throw new NotImplementedException();
}
