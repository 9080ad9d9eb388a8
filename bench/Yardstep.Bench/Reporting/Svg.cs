using OxyPlot;

namespace Yardstep.Bench.Reporting;

/// <summary>What every chart shares: its colours, and how it is saved.</summary>
internal static class Svg
{
    /// <summary>Okabe and Ito's, which readers with any common colour blindness can tell apart.</summary>
    public static IReadOnlyList<OxyColor> Colours { get; } =
        [.. new[] { "#0072B2", "#D55E00", "#56B4E9", "#E69F00", "#009E73" }.Select(OxyColor.Parse)];

    public static void Save(PlotModel plot, string path, int width, int height)
    {
        using var file = File.Create(path);
        SvgExporter.Export(plot, file, width, height, isDocument: true, new RoomyText(), useVerticalTextAlignmentWorkaround: true);
    }

    // OxyPlot's own guess at a text's size is too small for the fonts that viewers use, and it clips the legend to that guess.
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.55 * fontSize * (text?.Length ?? 0), 1.2 * fontSize);
    }
}
