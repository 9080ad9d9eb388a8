using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>Whom a plan under widened windows lets down, and by how much.</summary>
internal static class WideningView
{
    public static void Write(Terminal terminal, Bay bay, WindowWidening widening)
    {
        string by = Times.Duration(widening.Steps, bay);
        terminal.WriteSentence(terminal.Ink.Red(
            widening.Proved ? "The promises cannot all be kept." : "No plan was found that keeps every promise."));
        terminal.WriteSentence($"This plan adds up to {by} to a window"
            + (widening.Proved ? ", and no plan does with less." : "; a limit stopped the search for less."));
        WriteBroken(terminal, bay, widening.BrokenPromises);
    }

    public static void WriteBroken(Terminal terminal, Bay bay, IEnumerable<BrokenPromise> promises)
    {
        var table = new TextTable("Let down", "Waits for", ">Window ends", ">Served", ">Late by");
        foreach (var promise in promises)
        {
            var move = promise.Move;
            int served = bay.Instance.Layout.ServedAt(move);
            table.Add(
                move.Container,
                move.Kind == MoveKind.Stack ? "stacking" : "retrieval",
                Times.Moment(served - promise.Steps, bay) ?? bay.TimeText(served - promise.Steps),
                Times.Moment(served, bay) ?? bay.TimeText(served),
                Times.Duration(promise.Steps, bay));
        }

        table.Write(terminal);
        terminal.Output.WriteLine();
    }
}
