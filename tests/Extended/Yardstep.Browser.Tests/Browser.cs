using Microsoft.Playwright;
using Yardstep.Tests.Cli;

namespace Yardstep.Browser.Tests;

/// <summary>One Chromium for all tests: the program that CHROMIUM names, or <c>chromium</c> on the path.</summary>
public sealed class Browser : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("yardstep-");
    private IPlaywright playwright;
    private IBrowser chromium;

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? FindOnPath("chromium"),
            Args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
        });
    }

    public async Task DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();
        playwright?.Dispose();
        folder.Delete(recursive: true);
    }

    /// <summary>Runs a command with --json and --report on an instance, and opens the report.</summary>
    internal async Task<OpenReport> Open(Instance instance, string command = "solve", int width = 1280)
    {
        string path = NewPath(".json");
        await File.WriteAllTextAsync(path, Json.InstanceJson.Write(instance));
        string[] words = command.Split(' ');
        return await Open([words[0], path, .. words[1..]], width);
    }

    internal async Task<OpenReport> Open(string[] args, int width = 1280)
    {
        string path = NewPath(".html");
        var run = CliRun.Of([.. args, "--json", "--report", path]);
        Assert.True(File.Exists(path), run.Error);
        return await OpenFile(path, run, width);
    }

    /// <summary>Opens a page that the library has written.</summary>
    internal async Task<OpenReport> OpenPage(string html, int width = 1280)
    {
        string path = NewPath(".html");
        await File.WriteAllTextAsync(path, html);
        return await OpenFile(path, run: null, width);
    }

    internal string NewPath(string extension) => Path.Combine(folder.FullName, Guid.NewGuid().ToString("N") + extension);

    private async Task<OpenReport> OpenFile(string path, CliRun run, int width)
    {
        var page = await chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 900 },
            ReducedMotion = ReducedMotion.Reduce,
            Offline = true,
        });
        var report = new OpenReport(page, run, new Uri(path).AbsoluteUri);
        await page.GotoAsync(report.Address);
        return report;
    }

    private static string FindOnPath(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(path => Path.Combine(path, program))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException($"Install {program}, or set CHROMIUM to the browser's path.");
}

[CollectionDefinition(nameof(Browser))]
public sealed class SharesTheBrowser : ICollectionFixture<Browser>;
