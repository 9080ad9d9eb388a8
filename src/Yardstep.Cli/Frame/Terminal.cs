using System.Text;

namespace Yardstep.Cli.Frame;

/// <summary>The three standard streams. Results go to <see cref="Output"/>, and everything else to <see cref="Error"/>.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error)
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardStream = "-";

    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private const int WidthWhenRedirected = 120;
    private const int MostErrorLines = 100;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>Whether a person is watching <see cref="Error"/>, so that a line there can be drawn again.</summary>
    public bool IsLive { get; init; }

    /// <summary>The colours for <see cref="Output"/>.</summary>
    public Ink Ink { get; init; }

    public Ink ErrorInk { get; init; }

    public int Width { get; init; } = WidthWhenRedirected;

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Utf8;

        // The old Windows console shows escape sequences as text; Windows Terminal sets WT_SESSION.
        bool takesEscapes =
            OperatingSystem.IsWindows() ? IsSet("WT_SESSION") : Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool colours = takesEscapes && !IsSet("NO_COLOR");
        bool onScreen = !Console.IsOutputRedirected || !Console.IsErrorRedirected;
        var output = new StreamWriter(Console.OpenStandardOutput(), Utf8) { AutoFlush = !Console.IsOutputRedirected };
        var error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true });
        return new(Console.OpenStandardInput, output, error)
        {
            IsLive = takesEscapes && !Console.IsErrorRedirected,
            Ink = new(colours && !Console.IsOutputRedirected),
            ErrorInk = new(colours && !Console.IsErrorRedirected),
            Width = onScreen && Console.WindowWidth is > 0 and var width ? width : WidthWhenRedirected,
        };

        static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));
    }

    public Stream OpenInput() => openInput();

    public void Note(string message) => Say(ErrorInk.Dim("note:"), message);

    public void Warn(string message) => Say(ErrorInk.Yellow("warning:"), message);

    public void Fail(string message) => Say(ErrorInk.Red("error:"), message);

    /// <summary>Messages may quote users' text, so each line is made safe here, whoever wrote it.</summary>
    private void Say(string label, string message)
    {
        string[] lines = message.Split('\n');
        foreach (string line in lines.Take(MostErrorLines))
            error.WriteLine($"{label} {SafeText.Escape(line)}");
        if (lines.Length > MostErrorLines)
            error.WriteLine($"{label} and {lines.Length - MostErrorLines} more");
    }
}
