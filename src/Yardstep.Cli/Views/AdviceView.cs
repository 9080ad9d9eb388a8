using Yardstep.Cli.Frame;
using Yardstep.Dispatching;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>The next move for people: what to do, why, and what else came close.</summary>
internal static class AdviceView
{
    public static void Write(Terminal terminal, Bay bay, Advice advice)
    {
        ResultView.WriteHeading(terminal, bay);
        BayView.Write(terminal, bay);
        string when = advice.Move is { } move ? $", by step {move.Step}."
            : advice.Until is { } until ? $". Ask again when a truck is announced, or before step {until}."
            : bay.Instance.HasAppointments ? ". Ask again when a truck is announced."
            : ".";
        terminal.WriteSentence(
            $"{terminal.Ink.Green("Next:")} {SafeText.Escape(Describe(advice.Move, bay))}{bay.WithLabelsAndTimes(when)}");
        terminal.WriteSentence(SafeText.Escape(bay.WithLabelsAndTimes(advice.Reason)));
        terminal.Output.WriteLine();
        if (advice.RunnersUp.Count > 0)
        {
            var table = new TextTable("Runner-up", ">Extra cost", ">Extra broken promises");
            foreach (var other in advice.RunnersUp)
            {
                string? promises = Math.Round(other.ExtraBrokenPromises, 2) == 0 ? null : Signed(other.ExtraBrokenPromises);
                table.Add(Describe(other.Move, bay), Signed(other.ExtraCost), promises);
            }

            table.Write(terminal);
            terminal.Output.WriteLine();
        }

        terminal.WriteSentence(terminal.Ink.Dim($"{BasisOf(advice)}, in {Words.Seconds(advice.Statistics.Elapsed)}."));
    }

    private static string Describe(Move? move, Bay bay)
    {
        return move switch
        {
            null => "wait",
            { From: { } from, To: { } to } => $"relocate {move.Container} from {Place(from)} to {Place(to)}",
            { From: { } from } => $"retrieve {move.Container} from {Place(from)}",
            _ => $"stack {move.Container} on {Place(move.To.GetValueOrDefault())}",
        };

        string Place(Slot slot) => $"{bay.StackText(slot.Stack)} tier {slot.Tier}";
    }

    private static string Signed(double value) => FormattableString.Invariant($"{value:+0.00;-0.00;0.00}");

    private static string BasisOf(Advice advice) => advice.Basis switch
    {
        Basis.Samples => $"Chosen on {Words.Count(advice.Samples, "sample")} of the truck times",
        Basis.AllCases => "Weighed against every way in which the trucks may come",
        Basis.Plan => "The first move of the best plan that was found",
        Basis.ProvedPlan => "The first move of a plan that is proved best",
        _ => "Chosen by the rule of thumb, with no other move tried",
    };
}
