using System.Text;
using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>Draws a bay from the side: a box for each container, with its id over its departure.</summary>
internal sealed class BayView
{
    private const int LongestId = 20;
    private const string Margin = "       ";

    /// <summary>Where lines meet, indexed by the arms that leave the point: up 1, down 2, left 4, right 8.</summary>
    private const string Junctions = " │││─┘┐┤─└┌├─┴┬┼";

    private readonly Terminal terminal;
    private readonly Bay bay;
    private readonly List<Box[]> stacks = [];
    private readonly int boxWidth;

    // The stacks now being drawn: a wide bay takes several bands.
    private int first;
    private int end;

    private BayView(Terminal terminal, Bay bay, IReadOnlyList<IReadOnlyList<string>> contents, Func<Container, string> departureOf)
    {
        this.terminal = terminal;
        this.bay = bay;
        var containers = bay.Instance.Containers.ToDictionary(container => container.Id);
        foreach (var stack in contents)
            stacks.Add([.. stack.Select(id => new Box(Shorten(id), Under(containers[id])))]);

        var texts = stacks.SelectMany(stack => stack).SelectMany(box => new[] { box.Id, box.Departure });
        boxWidth = 2 + texts.Concat(bay.StackLabels.Select(Shorten)).Max(TextWidth.Of);

        string Under(Container container) => container.Departure is null ? "stays" : departureOf(container);
    }

    /// <summary>Whether each container gets its box. Several bays are shown from above instead.</summary>
    public static bool Draws(Bay bay) => bay.Instance.Layout.Bays.Count == 1;

    /// <param name="terminal">Where to draw.</param>
    /// <param name="bay">The bay.</param>
    /// <param name="contents">The ids in its stacks; by default those that it starts with.</param>
    /// <param name="departureOf">What stands under the id of a container that leaves; by default when its truck comes.</param>
    public static void Write(
        Terminal terminal, Bay bay, IReadOnlyList<IReadOnlyList<string>>? contents = null, Func<Container, string>? departureOf = null)
    {
        if (!Draws(bay))
        {
            BlockView.Write(terminal, bay, contents ?? bay.Instance.Stacks);
            return;
        }

        departureOf ??= container => container.LatestDeparture is { } last
            ? string.Join('-', bay.AppointmentText(container.Departure!.Value, last))
            : Times.Due(new Move(0, MoveKind.Retrieve, container.Id, null, null), bay)!;
        var view = new BayView(terminal, bay, contents ?? bay.Instance.Stacks, departureOf);
        int fit = Math.Max(1, (terminal.Width - Margin.Length - 1) / (view.boxWidth + 1));
        int bands = (view.stacks.Count + fit - 1) / fit;
        int perBand = (view.stacks.Count + bands - 1) / bands;
        for (view.first = 0; view.first < view.stacks.Count; view.first = view.end)
        {
            view.end = Math.Min(view.stacks.Count, view.first + perBand);
            view.WriteBand();
            terminal.Output.WriteLine();
        }
    }

    private void WriteBand()
    {
        for (int tier = bay.Instance.Tiers; tier >= 1; tier--)
        {
            bool occupied = stacks[first..end].Exists(stack => stack.Length >= tier);
            if (occupied)
                WriteLine(Margin, Edge(tier));
            WriteLine($"tier {tier}".PadRight(Margin.Length), Row(tier, box => Centre(box.Id), terminal.Ink.Dim(Centre("·"))));
            if (occupied)
                WriteLine(Margin, Row(tier, box => terminal.Ink.Cyan(Centre(box.Departure)), Centre("")));
        }

        WriteLine(Margin, Edge(0));
        var labels = Enumerable.Range(first + 1, end - first).Select(stack => " " + Centre(Shorten(bay.RowLabelOf(stack))));
        WriteLine("stack".PadRight(Margin.Length), string.Concat(labels));
    }

    private string Row(int tier, Func<Box, string> inside, string empty)
    {
        var row = new StringBuilder();
        for (int stack = first; stack <= end; stack++)
        {
            row.Append(Holds(stack - 1, tier) || Holds(stack, tier) ? '│' : ' ');
            if (stack < end)
                row.Append(Holds(stack, tier) ? inside(stacks[stack][tier - 1]) : empty);
        }

        return row.ToString();
    }

    /// <summary>The line along the top of a tier. That of tier 0 is the ground.</summary>
    private string Edge(int tier)
    {
        var edge = new StringBuilder();
        for (int stack = first; stack <= end; stack++)
        {
            bool left = Holds(stack - 1, tier), right = Holds(stack, tier);
            bool up = Holds(stack - 1, tier + 1) || Holds(stack, tier + 1), down = tier > 0 && (left || right);
            edge.Append(Junctions[(up ? 1 : 0) + (down ? 2 : 0) + (left ? 4 : 0) + (right ? 8 : 0)]);
            edge.Append(right ? '─' : ' ', boxWidth);
        }

        return edge.ToString();
    }

    private bool Holds(int stack, int tier) => stack >= first && stack < end && stacks[stack].Length >= tier;

    private void WriteLine(string label, string drawing) =>
        terminal.Output.WriteLine(terminal.Ink.Dim(label) + drawing.TrimEnd());

    private string Centre(string text) => TextWidth.Centre(text, boxWidth);

    /// <summary>A long id keeps its end, where ids tend to differ. The list of moves shows it whole.</summary>
    private static string Shorten(string id) => SafeText.Escape(id.Length <= LongestId ? id : $"…{id[^(LongestId - 1)..]}");

    private sealed record Box(string Id, string Departure);
}
