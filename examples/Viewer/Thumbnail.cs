namespace Pure.Viewer;

/// <summary>
/// A model in, a PNG out. It needs nothing else in this folder: copy it, and map it with
/// <c>app.MapPost("/thumbnail", Thumbnail.Draw)</c>.
/// </summary>
static class Thumbnail
{
    static readonly Limits Limits = new()
    {
        MaxFileBytes = 30_000_000,
        MaxUnzippedBytes = 200_000_000,
        MaxTriangles = 5_000_000,
        MaxNodes = 100_000,
        MaxTexturePixels = 8192 * 8192,
    };

    public static async Task<IResult> Draw(HttpRequest request, int size = 256, string name = "model")
    {
        if (size is < 1 or > 1024)
            return Results.Text("The size must be from 1 to 1024.", statusCode: StatusCodes.Status400BadRequest);

        // The server's own limit on a request's size bounds this copy.
        var execution = new Execution { Cancellation = request.HttpContext.RequestAborted };
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, execution.Cancellation);
        body.Position = 0;

        // A model that comes from a stream has no folder, so it can name no file on this machine.
        var settings = RenderSettings.Default with { Viewport = new(size, size) };
        return SceneFile.Load(body, name, new() { Limits = Limits, Execution = execution })
            .Map(model => model.Scene.Render(settings, execution).Encode(ImageFormat.Png, execution))
            .Match(
                png => Results.Bytes(png, "image/png"),
                error => Results.Text(error.Message, statusCode: StatusCodes.Status422UnprocessableEntity));
    }
}
