using System.Globalization;

namespace Pure.Cli;

/// <summary>A pixel's story for people.</summary>
static class StoryText
{
    public static IEnumerable<FormattableString> Lines(PixelStory story, int sample, WorldScene world)
    {
        yield return $"Its sample {sample} lies at {story.Place.X}, {story.Place.Y}.";
        IEnumerable<FormattableString>[] parts =
        [
            story.Winner is { } winner ? Journey(winner, world) : [],
            Contest(story, world),
            story.Shading is { } point ? Terms(point) : [],
            story.Rays.IsEmpty ? [] : Rays(story.Rays, world),
        ];
        foreach (var line in parts.SelectMany(part => part))
            yield return line;
    }

    static IEnumerable<FormattableString> Journey(SurfaceStory winner, WorldScene world)
    {
        yield return $"";
        yield return $"It shows {NameOf(winner.Surface, world)}.";
        foreach (var vertex in winner.Vertices)
        {
            var clip = vertex.InClip;
            yield return $"  vertex {vertex.Index}";
            yield return $"    object {Columns(vertex.InObject)}";
            yield return $"    world  {Columns(vertex.InWorld)}";
            yield return $"    eye    {Columns(vertex.InEye)}";
            yield return $"    clip   {Columns(clip.X, clip.Y, clip.Z, clip.W)}";
            yield return $"    screen {(vertex.OnScreen is { } place ? Columns(place) : "  behind the eye")}";
        }

        string pieces = winner.ClipTriangles.Length is not 1 and var count ? $"{count} pieces" : "1 piece";
        string clipping = winner.WasClipped ? $"was clipped to {pieces}" : "was not clipped";
        string side = winner.ScreenTriangles is [var first, ..]
            ? $", and shows its {(first.IsFrontFacing ? "front" : "back")}"
            : "";
        yield return $"  The triangle {clipping}{side}.";
    }

    static IEnumerable<FormattableString> Contest(PixelStory story, WorldScene world)
    {
        yield return $"";
        if (!story.Contenders.IsEmpty)
            yield return $"Fragments{"depth",14}{"nearness",14}";
        foreach (var (surface, nearness, depth) in story.Contenders)
        {
            string mark = surface == story.Winner?.Surface ? "winner" : "";
            yield return $"  {mark,-7}{Columns(depth)}{nearness,14}  {NameOf(surface, world)}";
        }

        yield return $"{Reason(story.Verdict)}";
    }

    static string Reason(Verdict verdict) => verdict switch
    {
        Verdict.Background => "No surface shows here, so the background does.",
        Verdict.Alone => "It wins because nothing else covers the sample.",
        Verdict.Nearest => "It wins because it is the nearest.",
        Verdict.WonTie => "It wins an exact tie, which is settled by what the surfaces are and not by their order.",
        Verdict.SeenThrough => "It wins because whatever is nearer is cut out or wholly transparent here.",
        _ => "The algorithm chose otherwise than the z-buffer would, as it may at an edge, a cut or a tie.",
    };

    static IEnumerable<FormattableString> Terms(SurfacePoint point)
    {
        static string Rgb(Color color) => Columns(color.R, color.G, color.B);
        static string Xyz(Vec3 vector) => Columns(Point3.Origin + vector);
        yield return $"";
        yield return $"Shading, in linear light before exposure and tone mapping";
        yield return $"  position {Columns(point.Position)}";
        yield return $"  normal   {Xyz(point.Normal)}";
        yield return $"  to eye   {Xyz(point.ToEye)}";
        yield return $"  base     {Rgb(point.BaseColor)}  alpha {point.BaseColor.A:G6}";
        yield return $"  diffuse  {Rgb(point.Diffuse)}";
        yield return $"  specular {Rgb(point.Specular)}";
        yield return $"  emission {Rgb(point.Emission)}";
        yield return $"  sum      {Rgb(point.Color)}  = base * diffuse + specular + emission";
    }

    static IEnumerable<FormattableString> Rays(ImmutableArray<RayStory> rays, WorldScene world)
    {
        const int MostTold = 12;
        yield return $"";
        yield return $"Rays from the pixel's centre, whose light is added to that sum";
        foreach (var ray in rays.Take(MostTold))
        {
            yield return $"  {ray.Bounce} {(ray.IsReflected ? "reflected" : "transmitted")}";
            yield return $"    from   {Columns(ray.Ray.Origin)}";
            yield return $"    along  {Columns(Point3.Origin + ray.Ray.Direction)}";
            yield return $"    weight {Columns(ray.Weight.R, ray.Weight.G, ray.Weight.B)}";
            if (ray.Surface == SurfaceId.None)
                yield return $"    meets nothing";
            else
                yield return $"    meets {NameOf(ray.Surface, world)}, after {ray.Distance:G7}";
        }

        if (rays.Length > MostTold)
            yield return $"  and {rays.Length - MostTold} more, which --json lists";
    }

    static string NameOf(SurfaceId surface, WorldScene world)
    {
        var instance = world.Instances[surface.Instance];
        string name = instance.Name is "" ? "" : $" '{instance.Name}'";
        int face = instance.Mesh.FaceOf(surface.Triangle);
        return $"instance {surface.Instance}{name}, face {face}, triangle {surface.Triangle}";
    }

    static string Columns(Point3 point) => Columns(point.X, point.Y, point.Z);

    static string Columns(params double[] numbers) =>
        string.Concat(numbers.Select(number => string.Create(CultureInfo.InvariantCulture, $" {number + 0.0,13:G7}")));
}
