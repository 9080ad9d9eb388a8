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

    // Likewise the stacks' heights and the crane's bay, from the drawing of the block from above.
    private const string ReadDrawnHeights = """
        () => [...document.querySelectorAll('#overhead .cell')].map(cell => [cell.getBoundingClientRect(), Number(cell.textContent)])
          .sort(([a], [b]) => Math.round(a.x - b.x) || b.y - a.y).map(([, height]) => height)
        """;

    private const string ReadCranesBay = """
        () => {
          const crane = document.querySelector('#gantry').getBoundingClientRect();
          const [x, y] = [crane.x + crane.width / 2, crane.y + crane.height / 2];
          return [...document.querySelectorAll('#overhead .ground')].findIndex(ground => {
            const box = ground.getBoundingClientRect();
            return box.left < x && x < box.right && box.top < y && y < box.bottom;
          }) + 1;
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

    public async Task ShouldDraw(Instance instance, IEnumerable<Move> made) =>
        Assert.Equal(StacksAfter(instance, made), await Page.EvaluateAsync<string[][]>(ReadDrawnBay));

    /// <summary>The crane must be over the bay of its last drop, and that bay or the given one must be shown from the side.</summary>
    public async Task ShouldDrawBlock(Instance instance, IEnumerable<Move> made, int? inView = null)
    {
        var layout = instance.Layout;
        int crane = (made.LastOrDefault() is { } last ? layout.RouteOf(last).Drop : instance.Crane.At.Value).Bay;
        var shown = StacksAfter(instance, made).Where((_, index) => layout.PlaceOf(index + 1).Bay == (inView ?? crane));
        Assert.Equal(crane, await Page.EvaluateAsync<int>(ReadCranesBay));
        Assert.Equal(shown, await Page.EvaluateAsync<string[][]>(ReadDrawnBay));
    }

    /// <summary>For a block that is drawn in one strip.</summary>
    public async Task ShouldDrawHeights(Instance instance, IEnumerable<Move> made) =>
        Assert.Equal(StacksAfter(instance, made).Select(stack => stack.Length), await Page.EvaluateAsync<int[]>(ReadDrawnHeights));

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }

    private static string[][] StacksAfter(Instance instance, IEnumerable<Move> made)
    {
        var replay = new Replay(instance);
        Assert.All(made, move => Assert.Null(replay.Make(move)));
        return [.. replay.Stacks().Select(stack => stack.ToArray())];
    }
}
