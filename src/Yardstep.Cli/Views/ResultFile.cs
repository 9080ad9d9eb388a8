using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>What --output writes: the work list if the file's name asks for a table, and otherwise the result in JSON.</summary>
internal static class ResultFile
{
    public static FileKind KindOf(string? path) =>
        FileKind.Of(path) is { } named && (named == FileKind.Csv || named == FileKind.Tsv || named == FileKind.Workbook)
            ? named
            : FileKind.Json;

    // Without a plan a work list is empty, so that yesterday's is never taken for today's.
    public static void Write(OutputFile file, Bay bay, SolveResult result)
    {
        var kind = KindOf(file.Path);
        if (kind == FileKind.Json)
        {
            file.Write(ResultDocument.Write(bay, result));
        }
        else if (kind == FileKind.Workbook)
        {
            file.Write(WorkListWorkbook.Of(bay, result));
        }
        else
        {
            file.WriteTable(WorkList.Write(bay, result, kind == FileKind.Csv ? ',' : '\t'));
        }
    }
}
