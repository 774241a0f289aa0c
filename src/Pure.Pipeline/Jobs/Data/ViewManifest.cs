using System.Globalization;
using System.Text.Json;

namespace Pure.Pipeline.Internal.Jobs.Data;

/// <summary>
/// The JSON file of a data set. Cameras are in OpenCV's convention, and describe the files as they are: the pixel
/// (0, 0) of a region is its own top left one.
/// </summary>
sealed class ViewManifest(ImmutableArray<PassFile> passes, Func<PassFile, int, string> nameOf, double? metresPerUnit)
{
    public void Write(IEnumerable<ResolvedView> views, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            WriteNumber(json, "depthScale", passes.Max(file => file.DepthScale));
            WriteNumber(json, "metresPerUnit", metresPerUnit);
            json.WriteStartArray("views");
            WorldScene? usual = null;
            foreach (var (index, view) in views.Index())
            {
                usual ??= view.World;
                WriteView(json, index, view, usual);
            }

            json.WriteEndArray();
            WriteParts(json, usual!);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    void WriteView(Utf8JsonWriter json, int index, ResolvedView view, WorldScene usual)
    {
        json.WriteStartObject();
        json.WriteNumber("index", index);
        json.WriteStartObject("files");
        foreach (var file in passes)
            json.WriteString(file.Name, nameOf(file, index));
        json.WriteEndObject();
        json.WriteNumber("width", view.Viewport.Region.Width);
        json.WriteNumber("height", view.Viewport.Region.Height);
        WriteLens(json, view.Shot.Projection, view.Viewport);
        WriteRow(json, "pose", view.Shot.Camera.ToOpenCv().ToRowMajor());

        // A part that comes or goes during an animation shifts the IDs after it.
        static IEnumerable<string> Paths(WorldScene world) => world.Instances.Select(instance => instance.Path);
        if (view.World.Instances != usual.Instances && !Paths(view.World).SequenceEqual(Paths(usual)))
            WriteParts(json, view.World);
        json.WriteEndObject();
    }

    static void WriteLens(Utf8JsonWriter json, Projection projection, Viewport viewport)
    {
        var (fx, fy, cx, cy) = projection.WindowToPixels(viewport);
        cx -= viewport.Region.X;
        cy -= viewport.Region.Y;
        if (!projection.IsPerspective)
        {
            json.WriteNull("intrinsics");
            WriteRow(json, "parallel", [fx, 0, fx * projection.Slant.X, cx, 0, fy, -fy * projection.Slant.Y, cy]);
            return;
        }

        json.WriteStartObject("intrinsics");
        WriteNumber(json, "fx", fx);
        WriteNumber(json, "fy", fy);
        WriteNumber(json, "cx", cx);
        WriteNumber(json, "cy", cy);
        json.WriteEndObject();
    }

    static void WriteParts(Utf8JsonWriter json, WorldScene world)
    {
        json.WriteStartArray("parts");
        foreach (var (index, instance) in world.Instances.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("id", index + 1);
            json.WriteString("path", instance.Path);
            json.WriteString("color", PassPictures.ColorOfId(index + 1).ToString());
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    static void WriteNumber(Utf8JsonWriter json, string name, double? number)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(number is { } given ? Text(given) : "null");
    }

    static void WriteRow(Utf8JsonWriter json, string name, double[] numbers)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", numbers.Select(Text))}]");
    }

    /// <summary>With few enough digits that a number which the user gave comes back as it was.</summary>
    static string Text(double number) => number == 0 ? "0" : number.ToString("G14", CultureInfo.InvariantCulture);
}
