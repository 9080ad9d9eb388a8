namespace Yardstep.Bench.Solvers;

/// <summary>A name for a child process's input. The file, if any was written, is deleted afterwards.</summary>
internal sealed class TemporaryFile(string extension) : IDisposable
{
    public string Path { get; } = System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"yardstep-{Guid.NewGuid():N}{extension}");

    public void Dispose() => File.Delete(Path);
}
