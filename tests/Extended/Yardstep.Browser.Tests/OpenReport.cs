using System.Collections.Concurrent;
using Microsoft.Playwright;
using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Tests.Cli;

namespace Yardstep.Browser.Tests;

/// <summary>A report in a tab. Closing it fails the test if the page logged anything or asked for any other file.</summary>
internal sealed class OpenReport : IAsyncDisposable
{
    // A container's slot is read from where its box is on the screen, not from the script's own state.
    private const string ReadDrawnBay = """
        () => {
          const middle = node => {
            const box = node.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
          };
          const nearest = (labels, axis, box) => [...document.querySelectorAll(labels)]
            .findIndex(label => Math.abs(middle(label)[axis] - middle(box)[axis]) < 3);
          const stacks = [...document.querySelectorAll('#stack-labels > *')].map(() => []);
          for (const box of document.querySelectorAll('#slots .box:not(.ghost)')) {
            const stack = stacks[nearest('#stack-labels > *', 0, box)], tier = nearest('#tier-labels > *', 1, box);
            stack[tier] = (stack[tier] ?? '') + box.querySelector('.id').textContent;
          }
          return stacks;
        }
        """;

    private readonly ConcurrentQueue<string> faults = new();

    public OpenReport(IPage page, CliRun run, string address)
    {
        (Page, Run, Address) = (page, run, address);
        page.Console += (_, message) => faults.Enqueue($"console: {message.Text}");
        page.PageError += (_, error) => faults.Enqueue($"script: {error}");
        page.Request += (_, request) =>
        {
            if (request.Url != address)
                faults.Enqueue($"request: {request.Url}");
        };
    }

    public IPage Page { get; }

    /// <summary>The run of the command that wrote the report, if one did.</summary>
    public CliRun Run { get; }

    public string Address { get; }

    public IReadOnlyList<Move> Moves => ResultJson.ReadMoves(Run.Output);

    public ILocator this[string selector] => Page.Locator(selector);

    public Task<string> Text(string selector) => this[selector].InnerTextAsync();

    /// <summary>The visible rows of a table, with | between their visible cells.</summary>
    public async Task<string[]> Rows(string selector) =>
        [.. (await this[selector + " tbody tr:visible"].AllInnerTextsAsync()).Select(row => row.Trim().Replace('\t', '|'))];

    public async Task ShouldDraw(Instance instance, IEnumerable<Move> made)
    {
        var replay = new Replay(instance);
        Assert.All(made, move => Assert.Null(replay.Make(move)));
        Assert.Equal(replay.Stacks(), await Page.EvaluateAsync<string[][]>(ReadDrawnBay));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }
}
