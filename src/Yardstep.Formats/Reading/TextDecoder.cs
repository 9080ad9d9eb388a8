using System.Text;
using System.Text.Unicode;

namespace Yardstep.Formats.Reading;

/// <summary>Turns the bytes of a text file into text, whichever common encoding they are in.</summary>
internal static class TextDecoder
{
    private const char EndOfFileMark = '\u001a';

    // UTF-32 comes first: its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static Encoding? EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? (name.All(char.IsAsciiDigit) && int.TryParse(name, out int page)
                    ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                    : Encoding.GetEncoding(name));
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? given, Findings findings)
    {
        var encoding = MarkedIn(bytes) ?? given ?? WideIn(bytes) ?? Encoding.UTF8;
        bool isOverruled = given is not null && given.CodePage != encoding.CodePage;
        OptionChecks.WarnOfIdle($"the file is marked as {encoding.WebName}", findings, ("--encoding", isOverruled));
        if (encoding.CodePage == Encoding.UTF8.CodePage && !Utf8.IsValid(bytes))
        {
            if (given is not null || bytes.StartsWith(encoding.Preamble))
                throw findings.Fatal("This is not valid UTF-8. Save the file again.", new(LineOfBadUtf8(bytes)));
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            findings.GuessedEncoding();
        }

        string text = encoding.GetString(bytes[(bytes.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0)..]);
        text = text.TrimStart('\ufeff').TrimEnd('\0', EndOfFileMark);
        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and int zero)
            throw findings.Fatal("There is a NUL byte here, so the file is damaged or is not text.", Place.At(text, zero));
        if (string.IsNullOrWhiteSpace(text))
            throw findings.Fatal("The file is empty.");

        // Windows makes \r\r\n of a \r\n that is written in text mode.
        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal);
        if (Place.LineEnds(text) > InputLimits.Rows)
            throw findings.Fatal($"The file has more lines than the limit of {InputLimits.Rows}. Split it, for instance by block.");
        return text;
    }

    private static Encoding? MarkedIn(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    // Without a mark, UTF-16 and UTF-32 show in the zero bytes beside each ASCII character.
    private static Encoding? WideIn(ReadOnlySpan<byte> bytes)
    {
        Span<int> zeros = stackalloc int[4];
        int words = Math.Min(bytes.Length, 4096) / 4;
        for (int i = 0; i < 4 * words; i++)
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        return (2 * zeros[0] > words, 2 * zeros[1] > words, 2 * zeros[2] > words, 2 * zeros[3] > words) switch
        {
            (false, true, true, true) => Marked[0],
            (true, true, true, false) => Marked[1],
            (false, true, false, true) => Encoding.Unicode,
            (true, false, true, false) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static int LineOfBadUtf8(ReadOnlySpan<byte> bytes)
    {
        int line = 1;
        foreach (var range in bytes.Split((byte)'\n'))
        {
            if (!Utf8.IsValid(bytes[range]))
                break;
            line++;
        }

        return line;
    }
}
