using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Yardstep.Bench.Commands;

internal sealed class PlotCommand : Command
{
    private const double LeastSeconds = 0.001;

    // Dashes tell the curves apart in print.
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    private readonly Argument<FileInfo[]> files = new("csv")
    {
        Description = "CSVs from `ladder` or `classic`; each is a curve, named after its file.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<FileInfo> output;
    private readonly Option<string[]> levels;
    private readonly Option<double> timeLimit;

    public PlotCommand()
        : base("plot", "Draws bays proved against time as SVG, for the bays that are in every CSV.")
    {
        Add(files);
        output = this.Optional<FileInfo>("--output", "The SVG file to write.");
        output.Required = true;
        levels = this.Optional<string[]>("--level", "Only these levels of the ladder.");
        timeLimit = this.Positive("--time-limit", 10.0, "Where the time axis ends, in seconds.");
        SetAction(Draw);
    }

    private void Draw(ParseResult parsed)
    {
        var curves = parsed.GetRequiredValue(files)
            .Select(file => (Name: Path.GetFileNameWithoutExtension(file.Name), Runs: RunsCsv.Read(file))).ToList();
        string[] wanted = parsed.GetValue(levels) ?? [];
        string[] bays = [.. curves[0].Runs.Select(runs => runs.Key)
            .Where(bay =>
                curves.All(curve => curve.Runs.Contains(bay)) && (wanted.Length == 0 || wanted.Contains(bay.Split('/')[0])))];
        if (bays.Length == 0)
            throw new UsageException("No bay is in every CSV and passes the filter.");

        double limit = parsed.GetValue(timeLimit);
        var plot = Frame(bays.Length, limit);
        foreach (var (i, (name, runs)) in curves.Index())
        {
            var times = bays.Select(bay => runs[bay].First()).Where(run => run.Proved && run.Seconds <= limit)
                .Select(run => run.Seconds);
            plot.Series.Add(Curve(name, [.. times.Order()], limit, i));
        }

        Svg.Save(plot, parsed.GetRequiredValue(output).FullName, 720, 420);
    }

    private static PlotModel Frame(int bays, double limit) => new()
    {
        Background = OxyColors.White,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 13,
        Padding = new(12, 12, 24, 12),
        Legends = { new Legend { LegendPosition = LegendPosition.BottomRight, LegendSymbolLength = 32, LegendLineSpacing = 8 } },
        Axes =
        {
            new LogarithmicAxis
            {
                Position = AxisPosition.Bottom,
                Title = "Seconds for each bay",
                Minimum = LeastSeconds,
                Maximum = limit,
                AxisTitleDistance = 16,
                MajorGridlineStyle = LineStyle.Solid,
            },
            new LinearAxis
            {
                Title = $"Bays proved, of {bays}",
                Minimum = 0,
                Maximum = bays,
                MinimumMajorStep = 1,
                AxisTitleDistance = 16,
                MajorGridlineStyle = LineStyle.Solid,
            },
        },
    };

    private static LineSeries Curve(string name, double[] times, double limit, int index)
    {
        var curve = new LineSeries
        {
            Title = $"{name}: {times.Length}",
            Color = Svg.Colours[index % Svg.Colours.Count],
            MinimumSegmentLength = 0,
            LineStyle = Dashes[index % Dashes.Length],
        };
        curve.Points.Add(new(LeastSeconds, times.Count(time => time <= LeastSeconds)));
        foreach (var (before, time) in times.Index().Where(proof => proof.Item > LeastSeconds))
            curve.Points.AddRange([new(time, before), new(time, before + 1)]);
        curve.Points.Add(new(limit, times.Length));
        return curve;
    }
}
