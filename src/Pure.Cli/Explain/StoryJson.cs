using System.Text.Json;

namespace Pure.Cli;

/// <summary>A pixel's story for programs. What does not apply is left out.</summary>
static class StoryJson
{
    public static void Write(Utf8JsonWriter json, PixelStory story, WorldScene world)
    {
        json.WriteString("color", story.Color.ToString());
        json.Numbers("place", story.Place.X, story.Place.Y);
        json.WriteString("verdict", JsonNamingPolicy.CamelCase.ConvertName(story.Verdict.ToString()));
        json.WriteArray("fragments", story.Contenders, contender =>
        {
            json.WriteStartObject();
            json.Surface(contender.Surface, world);
            json.WriteNumber("depth", contender.Depth);
            json.WriteNumber("nearness", contender.Nearness);
            json.WriteEndObject();
        });
        if (story.Winner is { } winner)
            json.Winner(winner, world);
        if (story.Shading is { } point)
            json.Shading(point);
        if (!story.Rays.IsEmpty)
            json.WriteArray("rays", story.Rays, ray => json.Ray(ray, world));
    }

    static void Ray(this Utf8JsonWriter json, RayStory ray, WorldScene world)
    {
        json.WriteStartObject();
        json.WriteNumber("bounce", ray.Bounce);
        json.WriteBoolean("reflected", ray.IsReflected);
        json.Point("origin", ray.Ray.Origin);
        json.Point("direction", Point3.Origin + ray.Ray.Direction);
        json.Numbers("weight", ray.Weight.R, ray.Weight.G, ray.Weight.B);
        if (ray.Surface != SurfaceId.None)
        {
            json.Surface(ray.Surface, world);
            json.WriteNumber("distance", ray.Distance);
        }

        json.WriteEndObject();
    }

    static void Winner(this Utf8JsonWriter json, SurfaceStory winner, WorldScene world)
    {
        json.WriteStartObject("winner");
        json.Surface(winner.Surface, world);
        json.WriteNumber("depth", winner.Depth);
        json.Point("position", winner.Position);
        json.WriteBoolean("clipped", winner.WasClipped);
        json.WriteArray("vertices", winner.Vertices, vertex =>
        {
            json.WriteStartObject();
            json.WriteNumber("index", vertex.Index);
            json.Point("object", vertex.InObject);
            json.Point("world", vertex.InWorld);
            json.Point("eye", vertex.InEye);
            json.Numbers("clip", vertex.InClip.X, vertex.InClip.Y, vertex.InClip.Z, vertex.InClip.W);
            if (vertex.OnScreen is { } place)
                json.Point("screen", place);
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }

    static void Shading(this Utf8JsonWriter json, SurfacePoint point)
    {
        void Rgb(string name, Color color) => json.Numbers(name, color.R, color.G, color.B);
        json.WriteStartObject("shading");
        json.Point("position", point.Position);
        json.Point("normal", Point3.Origin + point.Normal);
        json.Point("toEye", Point3.Origin + point.ToEye);
        json.Numbers("base", point.BaseColor.R, point.BaseColor.G, point.BaseColor.B, point.BaseColor.A);
        Rgb("diffuse", point.Diffuse);
        Rgb("specular", point.Specular);
        Rgb("emission", point.Emission);
        Rgb("sum", point.Color);
        json.WriteEndObject();
    }

    static void Surface(this Utf8JsonWriter json, SurfaceId surface, WorldScene world)
    {
        var instance = world.Instances[surface.Instance];
        json.WriteNumber("instance", surface.Instance);
        json.WriteString("name", instance.Name);
        json.WriteNumber("face", instance.Mesh.FaceOf(surface.Triangle));
        json.WriteNumber("triangle", surface.Triangle);
    }

    static void Point(this Utf8JsonWriter json, string name, Point3 point) =>
        json.Numbers(name, point.X, point.Y, point.Z);

    /// <summary>JSON has no word for a number that is not finite, so that is null.</summary>
    static void Numbers(this Utf8JsonWriter json, string name, params double[] numbers) =>
        json.WriteArray(name, numbers, number =>
        {
            if (double.IsFinite(number))
                json.WriteNumberValue(number);
            else
                json.WriteNullValue();
        });
}
