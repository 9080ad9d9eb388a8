using Yardstep.State;
using static System.FormattableString;

namespace Yardstep.Dispatching;

/// <summary>Says in a sentence what a move is for.</summary>
internal static class Reasons
{
    public static string For(Outlook outlook, ShiftState state, BlockMove? choice) => choice switch
    {
        null => ForWaiting(outlook, state),
        { IsRetrieval: true } move => $"The truck for {Id(outlook, move.Container)} {When(outlook, move.Container)}.",
        { IsStacking: true } move => $"{Id(outlook, move.Container)} {When(outlook, outlook.Problem.StackingOf[move.Container])}, "
            + $"and {Landing(outlook, state, move)}.",
        { } move => $"{Lifting(outlook, state, move)}, and {Landing(outlook, state, move)}.",
    };

    private static string ForWaiting(Outlook outlook, ShiftState state)
    {
        if (state.Left == 0)
            return "No truck and no container is left to serve.";
        var known = outlook.InOrder.Where(outlook.IsKnown).ToLookup(service => outlook.Times[service].First > outlook.Now);
        string? waiting = known[false].Select(service => Who(outlook, service)).FirstOrDefault();
        string next = known[true].Select(service => $"{Who(outlook, service)} {When(outlook, service)}").FirstOrDefault()
            ?? "the next truck is announced";
        return waiting is null ? $"No move is worth its cost before {next}."
            : state.IsAnyOnItsWay || !state.IsAllKnown ? $"It is not safe, or not possible, to serve {waiting} before {next}."
            : $"No way was found to serve {waiting}: the crane has no room to work.";
    }

    private static string Lifting(Outlook outlook, ShiftState state, BlockMove move)
    {
        var under = state.Stacks.At(move.From, state.Stacks.Height(move.From) - 1);
        string id = Id(outlook, move.Container);
        return state.Stacks.ChanceToBlock(move.Container, under) == 0
            ? $"Moving {id} makes room on stack {move.From + 1}"
            : $"{id} lies above {Id(outlook, under.First)}, whose truck {When(outlook, under.First)}";
    }

    private static string Landing(Outlook outlook, ShiftState state, BlockMove move)
    {
        var under = state.Stacks.At(move.To, state.Stacks.Height(move.To));
        return state.Stacks.ChanceToBlock(move.Container, under) switch
        {
            0 => $"on stack {move.To + 1} it is in nobody's way",
            < 1 => $"on stack {move.To + 1} it is in the way only if {Id(outlook, under.First)} or its like leaves first",
            _ => $"stack {move.To + 1} is the best place, though {Id(outlook, under.First)} there leaves before it",
        };
    }

    private static string Who(Outlook outlook, int service) =>
        (service < outlook.Trucks ? "the truck for " : "") + Id(outlook, outlook.Problem.Services[service].Container);

    private static string When(Outlook outlook, int service) => outlook.Times[service] switch
    {
        _ when outlook.IsLate(service) => "is late",
        var (first, last) when !outlook.IsKnown(service) => Invariant($"may come from step {first} to step {last}"),
        var (time, _) => time > outlook.Now ? Invariant($"comes at step {time}") : "has come",
    };

    private static string Id(Outlook outlook, int container) => SafeText.Quote(outlook.Problem.Containers[container].Id);
}
