namespace Pure.Viewer;

/// <summary>What the page asks for. Each picture is a pure function of a model and a <see cref="View"/>.</summary>
static class ModelRoutes
{
    public static void MapModels(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/models", Open);
        routes.MapGet("/models/{id}", (Shelf shelf, string id) => shelf.Find(id).Describe(id));
        Map("frame.png", Frame);
        Map("drawing.svg", Drawing);
        Map("stages", Stages);
        Map("steps", Steps);
        routes.MapGet(
            "/models/{id}/pixel",
            (Shelf shelf, string id, int x, int y, [AsParameters] View view, CancellationToken cancellation) =>
                Pixel(Job.Of(shelf.Find(id), view, cancellation), x, y));
        routes.MapGet(
            "/models/{id}/swap",
            (Shelf shelf, string id, string stage, [AsParameters] View view, CancellationToken cancellation) =>
                Swapped(Job.Of(shelf.Find(id), view, cancellation), stage));

        void Map(string name, Func<Job, IResult> answer) => routes.MapGet(
            "/models/{id}/" + name,
            (Shelf shelf, string id, [AsParameters] View view, CancellationToken cancellation) =>
                answer(Job.Of(shelf.Find(id), view, cancellation)));
    }

    static async Task<IResult> Open(Shelf shelf, HttpRequest request, CancellationToken cancellation) =>
        (await Upload.Read(request, new() { Cancellation = cancellation })).Match(
            model => Results.Json(model.Describe(shelf.Add(model))),
            error => Results.Text(error.Message, statusCode: StatusCodes.Status422UnprocessableEntity));

    static IResult Frame(Job job)
    {
        var execution = job.Execution;
        var visibility = job.Posed.World.Resolve(job.Settings, execution);
        var picture = job.View.Pass switch
        {
            Pass.Albedo => visibility.Albedo(execution),
            Pass.Depth => visibility.Depths(execution).ToPicture(),
            Pass.Normal => visibility.Normals(execution).ToPicture(),
            Pass.Id => visibility.Ids(execution).ToPicture(),
            _ => visibility.Shade(job.Settings.Look, execution),
        };
        return Results.Bytes(picture.Encode(ImageFormat.Png, execution), "image/png");
    }

    static IResult Drawing(Job job)
    {
        var settings = new DrawingSettings { Shot = job.Settings.Shot, Viewport = job.Settings.Viewport };
        return Results.Bytes(job.Posed.World.Draw(settings, job.Execution).Encode(DrawingFormat.Svg), "image/svg+xml");
    }

    static IResult Stages(Job job)
    {
        var trace = Trace.Of(job.Posed.Scene, job.Settings, job.Execution);
        return Results.Json(new Strip(job.Model, trace, job.Execution).Figures());
    }

    static IResult Steps(Job job) =>
        Results.Json(AlgorithmSteps.Of(job.Posed.World, job.LessonSettings, job.Execution));

    static Swap Swapped(Job job, string stage) => Swap.Of(stage, job.Posed.Scene, job.LessonSettings, job.Execution);

    static object Pixel(Job job, int x, int y)
    {
        // A region is a crop, so the pixels under the loupe are all that need be drawn.
        var area = Loupe.Around(x, y, job.Settings.Viewport);
        var cropped = job.Settings with { Viewport = job.Settings.Viewport with { Region = area } };
        var visibility = job.Posed.World.Resolve(cropped, job.Execution);
        var story = visibility.Explain(x, y, cropped.Look, execution: job.Execution);
        var (color, steps) = Explanation.Of(story);
        return new
        {
            color,
            steps,
            Highlight = Highlight.Of(story.Winner, job.Model, visibility.Coverage.Screen),
            Loupe = Loupe.Of(visibility.Coverage, area, story.Winner?.Surface ?? SurfaceId.None),
        };
    }
}
