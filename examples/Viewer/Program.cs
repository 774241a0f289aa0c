using System.Net;
using System.Net.Sockets;
using Pure.Viewer;

ushort port = 5170;
ushort seconds = 60;
bool isUnderstood = args.Chunk(2).All(option => option switch
{
    ["--port", var number] => ushort.TryParse(number, out port),
    ["--timeout", var number] => ushort.TryParse(number, out seconds) && seconds > 0,
    _ => false,
});
if (!isUnderstood)
{
    Console.Error.WriteLine("Usage: Viewer [--port N] [--timeout SECONDS], each up to 65535. Port 0 is any free one.");
    return 2;
}

// An empty builder reads no settings file or environment variable, so nothing can move the server off loopback.
var builder = WebApplication.CreateEmptyBuilder(new());
builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
{
    kestrel.Listen(IPAddress.Loopback, port);
    kestrel.Limits.MaxRequestBodySize = Upload.Limits.MaxFileBytes;
});

// Only faults are logged. A port that is taken is none, and is reported below.
builder.Logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Error)
    .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
builder.Services
    .AddRoutingCore()
    .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
    .AddRequestTimeouts()
    .AddRateLimiter(Guards.LimitWork)
    .AddSingleton(new Shelf(Embedded.Examples()));

await using var app = builder.Build();
app.Use(Guards.AdmitOnlyLocalPages).Use(Guards.ExplainRefusals);
app.UseRequestTimeouts().Use(Guards.ReportTimeoutsInQueue).UseRateLimiter();
app.MapPage();

var work = app.MapGroup("");
work.RequireRateLimiting("work").WithRequestTimeout(Guards.Patience(seconds));
work.MapModels();
work.MapPost("/thumbnail", Thumbnail.Draw);

try
{
    await app.StartAsync();
}
catch (Exception failure) when (failure is IOException or SocketException)
{
    Console.Error.WriteLine($"Port {port} is taken or not allowed. Choose another with --port.");
    return 1;
}

Console.WriteLine($"The viewer is at {app.Urls.Single()}/ until Ctrl-C.");
await app.WaitForShutdownAsync();
return 0;
