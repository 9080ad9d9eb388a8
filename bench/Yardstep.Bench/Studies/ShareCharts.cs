using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Yardstep.Dispatching;

namespace Yardstep.Bench.Studies;

/// <summary>Our estimates along an axis, and the points on it that the paper gives.</summary>
internal sealed record Curve(string Name, (int X, Estimate Y)[] Ours, (int X, double Y)[] Published);

/// <summary>Draws the studies' charts as SVG. Every vertical axis is a share.</summary>
internal static class ShareCharts
{
    private const int Width = 680, Height = 400;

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
        foreach (var (curve, colour) in curves.Zip(Svg.Colours))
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
        Svg.Save(plot, path, Width, Height);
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
        foreach (var ((name, shares), colour) in groups.Zip(Svg.Colours))
        {
            // A bar series lies on its side unless its axes are swapped.
            var bars = new BarSeries { Title = name, FillColor = colour, XAxisKey = "share", YAxisKey = "label" };
            bars.Items.AddRange(shares.Select(share => new BarItem(share)));
            plot.Series.Add(bars);
        }
        Svg.Save(plot, path, Width, Height);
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
}
