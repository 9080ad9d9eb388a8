// Answers POST /next, whose body is a snapshot in the instance format, with the crane's next move.
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.RateLimiting;
using Yardstep;
using Yardstep.Dispatching;

const int MostBytes = 2 << 20;
var limits = new DispatchOptions { TimeLimit = TimeSpan.FromMilliseconds(500) };

var builder = WebApplication.CreateSlimBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

// It asks nobody who they are, so it listens on this machine only.
builder.WebHost.ConfigureKestrel(server =>
{
    server.Listen(IPAddress.Loopback, builder.Configuration.GetValue("port", 5080));
    server.Limits.MaxRequestBodySize = MostBytes;
});

// Each answer takes all cores, so more at once would only make each one worse.
builder.Services.AddRateLimiter(limiter => limiter
    .AddConcurrencyLimiter("search", queue => (queue.PermitLimit, queue.QueueLimit) = (2, 32))
    .RejectionStatusCode = StatusCodes.Status503ServiceUnavailable);

// By default a bad body gets an empty 400. This way the client learns of every problem and its place.
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);

var app = builder.Build();
app.Use(async (context, next) =>
{
    try
    {
        await next(context);
    }
    catch (BadHttpRequestException bad)
    {
        string detail = (bad.InnerException as JsonException)?.Message ?? bad.Message;
        await Results.Problem(detail, statusCode: bad.StatusCode).ExecuteAsync(context);
    }
});
app.UseRateLimiter();

app.MapGet("/ping", () => "pong");
app.MapPost("/next", (Instance snapshot, CancellationToken clientGone) => Dispatcher.NextAsync(snapshot, limits, clientGone))
    .RequireRateLimiting("search");
app.Run();
