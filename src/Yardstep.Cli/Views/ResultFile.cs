using System.Text;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>What --output writes: the work list if the file's name asks for a table, and otherwise the result in JSON.</summary>
internal static class ResultFile
{
    public static string Write(string path, Bay bay, SolveResult result)
    {
        char? separator = Path.GetExtension(path).ToUpperInvariant() switch { ".CSV" => ',', ".TSV" => '\t', _ => null };
        if (separator is null)
            return ResultDocument.Write(bay, result);

        // Without a plan the list is empty, so that yesterday's is never taken for today's.
        string list = WorkList.Write(bay, result.Plan?.Moves ?? [], separator.Value);

        // Excel takes a file without a byte-order mark to be in the local code page.
        return Ascii.IsValid(list) ? list : '\ufeff' + list;
    }
}
