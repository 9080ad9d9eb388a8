using System.Text.Json;
using Yardstep.Cli.Frame;
using Yardstep.Json;

namespace Yardstep.Cli.Batching;

/// <summary>The bays that an earlier run has written a line for, however their paths were spelt, and what each was solved under.</summary>
/// <param name="summary">Counts the lines.</param>
/// <param name="kind">What this run does with its bays. A result of another kind is refused.</param>
/// <param name="table">Gets a row for each line, if one is wanted.</param>
internal sealed class EarlierLines(BatchSummary summary, BatchKind kind, SummaryTable? table)
{
    private const int LongestLine = 16 << 20;

    private readonly Dictionary<string, RecordedSettings?> bays = [];

    // Thousands of lines share a few folders and a few records.
    private readonly Dictionary<string, string> folders = [];
    private readonly Dictionary<string, RecordedSettings?> records = [];
    private string? firstName, firstLoneBay;

    private static ReadOnlySpan<byte> LineStart => "{\"name\":"u8;

    /// <summary>Whether the bay has a line. Its settings are null if the line records none.</summary>
    public bool Has(string name, out RecordedSettings? settings) => bays.TryGetValue(KeyOf(name), out settings);

    /// <summary>The warning that no line is for any of these files, as after a change of the working folder. Else null.</summary>
    public string? WarningOfOtherFiles(IEnumerable<BatchFile> files)
    {
        var known = bays.Keys.Select(key => key.Split('#')[0]).ToHashSet();
        return firstName is null || files.Any(file => known.Contains(KeyOf(file.Name).Split('#')[0])) ? null
            : $"the output's lines are for other files, such as {SafeText.Quote(firstName)}, so every bay is solved. "
                + "To resume, run from the same folder as before";
    }

    /// <summary>The warning that lines were made with --widen and this run is not, or the reverse, where that has mattered.</summary>
    public string? WarningOfOtherWindows(bool widens) => (widens ? summary.WithoutWidening : summary.Widened) == 0 ? null
        : $"lines of the output were made {(widens ? "without" : "with")} --widen. They are kept as they are";

    /// <summary>The warning that a file's bays were solved apart, and are now a block, whose name no line has.</summary>
    public string? WarningOfLoneBays(bool hasCrane) => !hasCrane || firstLoneBay is null ? null
        : $"lines of the output, such as {SafeText.Quote(firstLoneBay)}, were made without --crane. "
            + "They are kept, and their blocks are solved too";

    /// <summary>Takes in an output's lines, and counts them into the summary.</summary>
    /// <returns>The length of the whole lines.</returns>
    public long Read(Stream stream, string path)
    {
        byte[] buffer = new byte[1 << 16];
        long whole = 0;
        int held = 0, number = 1;
        while (stream.Read(buffer, held, buffer.Length - held) is > 0 and int read)
        {
            var rest = buffer.AsMemory(0, held + read);
            for (; rest.Span.IndexOf((byte)'\n') is >= 0 and int end; rest = rest[(end + 1)..], number++)
            {
                if (!rest.Span[..end].Trim(" \t\r"u8).IsEmpty && !Take(rest[..end], path, number))
                    throw NotOurs();
                whole += end + 1;
            }

            rest.CopyTo(buffer);
            held = rest.Length;
            if (held == buffer.Length)
                Array.Resize(ref buffer, held < LongestLine ? 2 * held : throw NotOurs());
        }

        // After a power cut, the end of a file may be zeros.
        var torn = buffer.AsSpan(0, held).TrimEnd((byte)0);
        return bays.Count > 0 || torn.StartsWith(LineStart) || LineStart.StartsWith(torn) ? whole : throw NotOurs();

        UsageException NotOurs() =>
            UsageException.In(path, $"line {number} is not a result of batch, so the file is left as it is");
    }

    private bool Take(ReadOnlyMemory<byte> line, string path, int number)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            var root = document.RootElement;
            string? status = root.TryGetProperty("error", out _) ? BatchSummary.Error : root.GetProperty("status").GetString();
            if (status is null || root.GetProperty("name").GetString() is not { } name || !summary.AddEarlier(status))
                return false;
            if ((status == BatchSummary.Error ? kind : BatchKind.Of(root)) is not { } made)
                return false;
            if (made != kind)
                throw UsageException.In(path, $"line {number} {kind.RefusalOf(made)}");

            summary.AddWindows(
                areWidened: root.TryGetProperty("widening", out _),
                leaveNoPlan: root.TryGetProperty("conflict", out var conflict)
                    && conflict.GetProperty("cause").ValueEquals(JsonNames.Of(ConflictCause.Windows)));
            firstName ??= name;
            if (name.Contains('#') && root.TryGetProperty("rules", out var rules) && !rules.TryGetProperty("crane", out _))
                firstLoneBay ??= name;
            bays[KeyOf(name)] = RecordIn(root);
            table?.Add(root);
            return true;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return false;
        }
    }

    private RecordedSettings? RecordIn(JsonElement result)
    {
        string record = $"{{{string.Join(',', result.EnumerateObject().Where(member => RecordedSettings.Keys.Contains(member.Name)))}}}";
        return records.TryGetValue(record, out var settings) ? settings : records[record] = RecordedSettings.In(record);
    }

    /// <summary>The name with its folder as a full path. A bay's label, after the #, is no path, though it may have a slash.</summary>
    private string KeyOf(string name)
    {
        int file = name.Split('#')[0].LastIndexOfAny(['/', Path.DirectorySeparatorChar]) + 1;
        string folder = name[..file];
        if (!folders.TryGetValue(folder, out string? resolved))
            folders[folder] = resolved = Resolved(folder);
        return Path.Join(resolved, name.AsSpan(file));
    }

    private static string Resolved(string folder)
    {
        try
        {
            return RealPath.Of(folder + ".");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return folder;
        }
    }
}
