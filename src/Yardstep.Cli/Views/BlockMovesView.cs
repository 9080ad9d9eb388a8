using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>Lists the moves of a block by bay and row. Of a long plan it shows only those that come next.</summary>
internal static class BlockMovesView
{
    private const int MostWhole = 40, Beginning = 20;

    /// <param name="terminal">Where to write.</param>
    /// <param name="bay">The block.</param>
    /// <param name="moves">The whole plan.</param>
    /// <param name="through">In a replan, the last step whose move is already made.</param>
    /// <param name="isTimed">Whether the moves are tied to the trucks' clock, as a pre-marshalling's are not.</param>
    public static void Write(Terminal terminal, Bay bay, IReadOnlyList<Move> moves, int? through = null, bool isTimed = true)
    {
        int skipped = moves.Count <= MostWhole ? 0 : moves.Count(move => move.Step <= through);
        var shown = moves.Skip(skipped).Take(moves.Count - skipped <= MostWhole ? MostWhole : Beginning).ToList();
        bool showsWaits = isTimed && PlanView.WaitsMatter(bay);
        var table = new TextTable(">Step", ">Ends", "Move", "Container", "Bay", "From", "To", ">Due", ">Wait", "");
        foreach (var move in shown)
        {
            bool isDone = move.Step <= through;
            string? time = isTimed ? Times.Moment(move.Step, bay) : null;
            table.AddPainted(
                PlanView.PaintOf(move, isDone, terminal.Ink),
                time is null ? Words.Number(move.Step) : null,
                time,
                JsonNames.Of(move.Kind),
                move.Container,
                bay.NamesBays ? BayOf(move.From ?? move.To) : null,
                move.From is { } from ? Describe(from) : "in",
                move.To is not { } to ? "truck"
                    : move.From is null || BayOf(to) == BayOf(move.From) ? Describe(to)
                    : $"bay {BayOf(to)} {Describe(to)}",
                showsWaits ? Times.Due(move, bay) : null,
                showsWaits ? Times.Wait(bay.WaitOf(move), bay) : null,
                isDone ? "done" : null);
        }

        if (skipped > 0)
            terminal.WriteSentence(terminal.Ink.Dim($"Already made, and not listed: {Words.Count(skipped, "move")}."));
        if (shown.Count == 0)
            return;
        terminal.Output.WriteLine(terminal.Ink.Dim("From and To are row/tier."));
        table.Write(terminal);
        if (moves.Count - skipped - shown.Count is > 0 and int more)
            terminal.WriteSentence(terminal.Ink.Dim($"And {more} more moves. --output plan.csv lists them all."));

        string BayOf(Slot? slot) => bay.BayLabelOf(slot!.Value.Stack);

        string Describe(Slot slot) => $"{bay.RowLabelOf(slot.Stack)}/{slot.Tier}";
    }
}
