using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace Yardstep.Cli.Frame;

/// <summary>The three standard streams. Results go to <see cref="Output"/>, and everything else to <see cref="Error"/>.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error)
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardStream = "-";

    /// <summary>Erases the line on a terminal that <see cref="IsLive"/>, so that it can be drawn again.</summary>
    public const string ClearLine = "\r\e[K";

    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private const int UsualWidth = 80;
    private const int MostErrorLines = 100;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>The program that runs the command, if no person or shell does.</summary>
    public IHost? Host { get; init; }

    /// <summary>Whether a person is watching <see cref="Error"/>, so that a line there can be drawn again.</summary>
    public bool IsLive { get; init; }

    /// <summary>The colours for <see cref="Output"/>.</summary>
    public Ink Ink { get; init; }

    public Ink ErrorInk { get; init; }

    public int Width { get; init; } = UsualWidth;

    /// <summary>Whether <see cref="Output"/> goes to a screen, which would break a long line in the middle of a word.</summary>
    public bool IsOnScreen { get; init; }

    /// <summary>Why something that was flushed to <see cref="Output"/> did not get out, unless nobody was reading.</summary>
    public string? OutputFailure => OutputStream?.Failure;

    /// <summary>Whether <see cref="Output"/> has stopped taking anything, for whatever reason.</summary>
    public bool IsOutputLost => OutputStream is { Failure: not null } or { HasNoReader: true };

    private ProcessStream? OutputStream { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Utf8;
        else
            Posix.SurviveFileSizeLimit();

        // The old Windows console shows escape sequences as text; Windows Terminal sets WT_SESSION.
        bool takesEscapes =
            OperatingSystem.IsWindows() ? IsSet("WT_SESSION") : Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool colours = takesEscapes && !IsSet("NO_COLOR");
        bool hasInput = OperatingSystem.IsWindows() || Posix.IsInherited(0);
        var outputStream = ProcessStream.Output();
        var output = new StreamWriter(outputStream, Utf8) { AutoFlush = !Console.IsOutputRedirected };
        var error = TextWriter.Synchronized(new StreamWriter(ProcessStream.Error(), Utf8) { AutoFlush = true });
        return new(() => hasInput ? Console.OpenStandardInput() : throw new UsageException("standard input is closed"), output, error)
        {
            OutputStream = outputStream,
            IsOnScreen = !Console.IsOutputRedirected,
            IsLive = takesEscapes && !Console.IsErrorRedirected,
            Ink = new(colours && !Console.IsOutputRedirected),
            ErrorInk = new(colours && !Console.IsErrorRedirected),
            Width = WidthOfScreen() is > 0 and var width ? width : UsualWidth,
        };

        static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));
    }

    public Stream OpenInput() => openInput();

    /// <summary>Standard input or a document of the host's, or null if the name is that of a file.</summary>
    public Stream? OpenUnlessFile(string name) => name == StandardStream ? OpenInput() : Host?.Open(name);

    public void Note(string message) => Say(ErrorInk.Dim("note:"), message, Host is null ? null : Host.Note);

    public void Warn(string message) => Say(ErrorInk.Yellow("warning:"), message, Host is null ? null : Host.Warn);

    public void Fail(string message) => Say(ErrorInk.Red("error:"), message, Host is null ? null : Host.Fail);

    /// <summary>Writes a line of prose to <see cref="Output"/>.</summary>
    public void WriteSentence(string text) => output.WriteLine(IsOnScreen ? Wrapped(text, indent: "") : text);

    private static int WidthOfScreen()
    {
        try
        {
            return !Console.IsOutputRedirected || !Console.IsErrorRedirected ? Console.WindowWidth
                : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int columns) ? columns
                : 0;
        }
        catch (Exception failure) when (failure is Win32Exception or IOException)
        {
            // Setting the console up takes a thread.
            return 0;
        }
    }

    private string Wrapped(string text, string indent) =>
        string.Join(output.NewLine + indent, TextWidth.Wrap(text, Width - indent.Length));

    /// <summary>Messages may quote users' text, so each line is made safe here, whoever wrote it.</summary>
    private void Say(string label, string message, Action<string>? toHost)
    {
        if (toHost is not null)
        {
            toHost(message);
            return;
        }

        string[] lines = message.Split('\n');
        foreach (string line in lines.Take(MostErrorLines))
        {
            // A log keeps each message on one line, for searching.
            string text = $"{label} {SafeText.Escape(line)}";
            error.WriteLine(IsLive ? Wrapped(text, indent: "  ") : text);
        }

        if (lines.Length > MostErrorLines)
            error.WriteLine($"{label} and {lines.Length - MostErrorLines} more");
    }
}
