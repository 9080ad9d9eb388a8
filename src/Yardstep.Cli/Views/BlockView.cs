using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Blocks;

namespace Yardstep.Cli.Views;

/// <summary>Shows a block in a few lines: its crane, and its stacks from above.</summary>
internal static class BlockView
{
    private const int MostLines = 18;

    public static void WriteCrane(Terminal terminal, Bay bay)
    {
        if (bay.Instance.Crane is not { } crane)
            return;
        string across = bay.BayLabels.Count == 1 ? "" : crane.AcrossBays ? "; it relocates between bays" : "; it relocates within a bay";
        terminal.WriteSentence(
            $"Crane, in {Times.Unit(bay)}: retrieve {Time(crane.Retrieve)}, relocate {Time(crane.Relocate)}, stack {Time(crane.Stack)}; "
            + $"gantry {Time(crane.Gantry)}, {Time(crane.PerBay)} a bay, {Time(crane.PerRow)} a row");
        terminal.WriteSentence($"It starts over {SafeText.Escape(Place(crane.At, bay))}{across}");

        string Time(int steps) => Times.Total(steps, bay);
    }

    /// <summary>Such as "12 bays (21-43) of 6 stacks".</summary>
    public static string Size(Bay bay)
    {
        var bays = bay.Instance.Layout.Bays;
        if (!bay.NamesBays)
            return Words.Count(bay.Instance.Stacks.Count, "stack");
        int widest = bays.Max(each => each.Stacks);
        return $"{Words.Count(bays.Count, "bay")} ({SafeText.Escape(BayRange.Format(bay.BayLabels))}) "
            + $"of {(bays.All(each => each.Stacks == widest) ? "" : "up to ")}{Words.Count(widest, "stack")}";
    }

    /// <summary>The height of each stack, with a column for each bay. It is left out where it would fill the screen.</summary>
    public static void Write(Terminal terminal, Bay bay, IReadOnlyList<IReadOnlyList<string>> contents)
    {
        var layout = bay.Instance.Layout;
        var (widest, rows) = layout.Bays.Select((each, index) => (index + 1, each.Stacks)).MaxBy(each => each.Stacks);
        List<string> names =
            [.. Enumerable.Range(layout.StackAt(widest, 1), rows).Select(stack => SafeText.Escape($"row {bay.RowLabelOf(stack)}"))];
        List<string> labels = [.. bay.BayLabels.Select(SafeText.Escape)];
        int margin = names.Max(TextWidth.Of), width = 1 + Math.Max(labels.Max(TextWidth.Of), $"{bay.Instance.Tiers}".Length);
        int fit = Math.Max(1, (terminal.Width - margin) / width), bands = (labels.Count + fit - 1) / fit;
        if (bands * (rows + 2) > MostLines)
            return;

        terminal.Output.WriteLine(terminal.Ink.Dim("The block from above, with the height of each stack:"));
        foreach (int[] band in Enumerable.Range(1, labels.Count).Chunk((labels.Count + bands - 1) / bands))
        {
            WriteLine("bay", band.Select(number => labels[number - 1]));
            foreach (var (index, name) in names.Index())
                WriteLine(name, band.Select(number => Height(number, index + 1)));
            terminal.Output.WriteLine();
        }

        string Height(int number, int row) => row > layout.Bays[number - 1].Stacks ? ""
            : contents[layout.StackAt(number, row) - 1].Count is > 0 and int height ? $"{height}"
            : bay.Instance.Heights?[layout.StackAt(number, row) - 1] == 0 ? "×"
            : "·";

        void WriteLine(string name, IEnumerable<string> cells) => terminal.Output.WriteLine(
            terminal.Ink.Dim(TextWidth.PadRight(name, margin))
            + string.Concat(cells.Select(cell => TextWidth.PadLeft(cell, width))).TrimEnd());
    }

    private static string Place(CranePlace? place, Bay bay) => place switch
    {
        null => "its first pick-up",
        (var number, 0) => bay.NamesBays ? $"the truck lane of bay {bay.BayLabels[number - 1]}" : "the truck lane",
        var (number, row) => bay.StackText(bay.Instance.Layout.StackAt(number, row)),
    };
}
