using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Yardstep.Research.Studies;

/// <summary>Our estimates along an axis, and the points on it that the paper gives.</summary>
internal sealed record Curve(string Name, (int X, Estimate Y)[] Ours, (int X, double Y)[] Published);

/// <summary>Draws the studies' figures as SVG. Every vertical axis is a share.</summary>
internal static class Figures
{
    // Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
    private static readonly OxyColor[] Colours = [.. new[] { "#0072B2", "#D55E00", "#56B4E9", "#E69F00" }.Select(OxyColor.Parse)];

    public static void Curves(string path, string title, string xTitle, string yTitle, IEnumerable<Curve> curves)
    {
        var plot = Plot(title, yTitle);
        plot.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = xTitle,
            AxisTitleDistance = 10,
            MajorStep = 1,
            MinorStep = 1,
            MinimumPadding = 0.06,
            MaximumPadding = 0.06,
        });
        foreach (var (curve, colour) in curves.Zip(Colours))
        {
            var band = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(50, colour) };
            band.Points.AddRange(curve.Ours.Select(point => new DataPoint(point.X, point.Y.Value + point.Y.Margin)));
            band.Points2.AddRange(curve.Ours.Select(point => new DataPoint(point.X, point.Y.Value - point.Y.Margin)));
            var line = new LineSeries
            {
                Title = $"Yardstep, {curve.Name}",
                Color = colour,
                MarkerType = MarkerType.Circle,
                MarkerFill = colour,
            };
            line.Points.AddRange(curve.Ours.Select(point => new DataPoint(point.X, point.Y.Value)));
            var published = new ScatterSeries
            {
                Title = curve.Published.Length > 0 ? $"Paper, {curve.Name}" : null,
                MarkerType = MarkerType.Square,
                MarkerSize = 6,
                MarkerFill = OxyColors.Transparent,
                MarkerStroke = colour,
                MarkerStrokeThickness = 2,
            };
            published.Points.AddRange(curve.Published.Select(point => new ScatterPoint(point.X, point.Y)));
            plot.Series.Add(band);
            plot.Series.Add(line);
            plot.Series.Add(published);
        }
        Save(plot, path);
    }

    public static void Bars(
        string path, string title, string xTitle, string yTitle, string[] labels, (string Name, double[] Shares)[] groups)
    {
        var plot = Plot(title, yTitle);
        plot.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Bottom,
            Key = "label",
            Title = xTitle,
            AxisTitleDistance = 10,
            ItemsSource = labels,
            GapWidth = 0.3,
        });
        foreach (var ((name, shares), colour) in groups.Zip(Colours))
        {
            // A bar series lies on its side unless its axes are swapped.
            var bars = new BarSeries { Title = name, FillColor = colour, XAxisKey = "share", YAxisKey = "label" };
            bars.Items.AddRange(shares.Select(share => new BarItem(share)));
            plot.Series.Add(bars);
        }
        Save(plot, path);
    }

    private static PlotModel Plot(string title, string yTitle) => new()
    {
        Title = title,
        TitleFontSize = 16,
        Padding = new OxyThickness(12),
        DefaultFont = "Arial",
        DefaultFontSize = 13,
        Background = OxyColors.White,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendPadding = 6,
                LegendItemSpacing = 4,
            },
        },
        Axes =
        {
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Key = "share",
                Title = yTitle,
                AxisTitleDistance = 22,
                Minimum = 0,
                MaximumPadding = 0.1,
                StringFormat = "0%", MajorStep = 0.1, MinorStep = 0.1, MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColors.Gainsboro,
            },
        },
    };

    private static void Save(PlotModel plot, string path)
    {
        using var file = File.Create(path);
        var exporter = new SvgExporter
        {
            Width = 680,
            Height = 400,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new RoomyText(),
        };
        exporter.Export(plot, file);
    }

    // OxyPlot's own guess at a text's size is too small for the fonts that viewers use, and it clips the legend to that guess.
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.55 * fontSize * (text?.Length ?? 0), 1.2 * fontSize);
    }
}
