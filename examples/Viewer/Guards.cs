using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.RateLimiting;

namespace Pure.Viewer;

/// <summary>What every request passes through.</summary>
static class Guards
{
    const string ContentPolicy = "default-src 'self'; img-src 'self' blob:; base-uri 'none'; frame-ancestors 'none'";

    public static RequestTimeoutPolicy Patience(int seconds) => new()
    {
        Timeout = TimeSpan.FromSeconds(seconds),
        WriteTimeoutResponse = context => Refuse(
            context,
            StatusCodes.Status504GatewayTimeout,
            $"Stopped after {Words.Count(seconds, "second")}. Try the z-buffer or a small model."),
    };

    /// <summary>Rendering keeps every core busy, so two requests work at a time and a few more may wait.</summary>
    public static void LimitWork(RateLimiterOptions rates)
    {
        rates.AddConcurrencyLimiter("work", work =>
        {
            work.PermitLimit = 2;
            work.QueueLimit = 32;
        });
        rates.OnRejected = (rejected, _) => new(Refuse(
            rejected.HttpContext, StatusCodes.Status503ServiceUnavailable, "The viewer is busy. Try again shortly."));
    }

    /// <summary>The limiter drops a request whose time runs out in the queue, and would leave it status 200.</summary>
    public static async Task ReportTimeoutsInQueue(HttpContext context, RequestDelegate next)
    {
        await next(context);
        if (!context.Response.HasStarted)
            context.RequestAborted.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Loopback keeps other machines out, but not other sites in the user's browser. Those give themselves away by
    /// their origin or, if they have pointed a name of their own at this machine, by the host.
    /// </summary>
    public static Task AdmitOnlyLocalPages(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        bool hostIsLocal = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost";
        bool originIsOurs = request.Headers.Origin.All(origin => origin == $"http://{request.Host}");

        // An <img> on another site sends no origin. A link from there to the page itself does no harm.
        bool isEmbedded = request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"] && request.Path != "/";
        return hostIsLocal && originIsOurs && !isEmbedded
            ? next(context)
            : Refuse(context, StatusCodes.Status403Forbidden, "The viewer answers only its own page on this machine.");
    }

    /// <summary>Turns a request that cannot be met into one line of plain text.</summary>
    public static async Task ExplainRefusals(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (BadHttpRequestException refusal)
        {
            await Refuse(context, refusal.StatusCode, refusal.Message);
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidDataException)
        {
            await Refuse(context, StatusCodes.Status400BadRequest, refusal.Message);
        }
    }

    static Task Refuse(HttpContext context, int status, string why) =>
        Results.Text(why, statusCode: status).ExecuteAsync(context);
}
