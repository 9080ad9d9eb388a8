namespace Yardstep.Formats.Reading;

/// <summary>The sizes past which a file is refused before it is parsed.</summary>
internal static class InputLimits
{
    public const int FileMegabytes = 128;
    public const int UnpackedMegabytes = 512;
    public const int Rows = 2_000_000;
    public const int Columns = 16_384;
    public const int SheetCells = 200_000_000;

    public const long FileBytes = FileMegabytes * 1024L * 1024;
    public const long UnpackedBytes = UnpackedMegabytes * 1024L * 1024;
}
