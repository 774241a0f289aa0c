namespace Pure.Viewer;

/// <summary>What the page asks for. Each picture is a pure function of a model and a <see cref="View"/>.</summary>
static class ModelRoutes
{
    public static void MapModels(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/models", Open);
        routes.MapGet("/models/{id}", (Shelf shelf, string id) => shelf.Find(id).Describe(id));
        routes.MapGet("/models/{id}/frame.png", Frame);
        routes.MapGet("/models/{id}/drawing.svg", Drawing);
        routes.MapGet("/models/{id}/pixel", Pixel);
    }

    static async Task<IResult> Open(Shelf shelf, HttpRequest request, CancellationToken cancellation) =>
        (await Upload.Read(request, new() { Cancellation = cancellation })).Match(
            model => Results.Json(model.Describe(shelf.Add(model))),
            error => Results.Text(error.Message, statusCode: StatusCodes.Status422UnprocessableEntity));

    static IResult Frame(Shelf shelf, string id, [AsParameters] View view, CancellationToken cancellation)
    {
        var (model, execution) = (shelf.Find(id), new Execution { Cancellation = cancellation });
        var settings = view.SettingsFor(model, execution);
        var visibility = model.World.Resolve(settings, execution);
        var picture = view.Pass switch
        {
            Pass.Albedo => visibility.Albedo(execution),
            Pass.Depth => visibility.Depths(execution).ToPicture(),
            Pass.Normal => visibility.Normals(execution).ToPicture(),
            Pass.Id => visibility.Ids(execution).ToPicture(),
            _ => visibility.Shade(settings.Look, execution),
        };
        return Results.Bytes(picture.Encode(ImageFormat.Png, execution), "image/png");
    }

    static IResult Drawing(Shelf shelf, string id, [AsParameters] View view, CancellationToken cancellation)
    {
        var (model, execution) = (shelf.Find(id), new Execution { Cancellation = cancellation });
        var settings = view.SettingsFor(model, execution);
        var drawing = model.World.Draw(new() { Shot = settings.Shot, Viewport = settings.Viewport }, execution);
        return Results.Bytes(drawing.Encode(DrawingFormat.Svg), "image/svg+xml");
    }

    static Explanation Pixel(
        Shelf shelf, string id, int x, int y, [AsParameters] View view, CancellationToken cancellation)
    {
        var (model, execution) = (shelf.Find(id), new Execution { Cancellation = cancellation });
        var settings = view.SettingsFor(model, execution);

        // A region is a crop, so one pixel is all that need be drawn.
        var onePixel = settings with { Viewport = settings.Viewport with { Region = new(x, y, 1, 1) } };
        var story = model.World.Resolve(onePixel, execution).Explain(x, y, settings.Look, execution: execution);
        return Explanation.Of(story);
    }
}
