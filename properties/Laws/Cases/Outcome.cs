using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Pure.Properties;

/// <summary>All that a rendering shows: its picture and its passes.</summary>
sealed record Outcome(
    PixelMap<Rgba> Colors, PixelMap<Rgba> Albedo, PixelMap<float> Depths, PixelMap<Vector3> Normals,
    PixelMap<SurfaceId> Surfaces, PixelMap<int> Ids)
{
    public string Digest =>
        $"colours {Hash(Colors)}, albedo {Hash(Albedo)}, depths {Hash(Depths)}, normals {Hash(Normals)}, "
        + $"surfaces {Hash(Surfaces)}, IDs {Hash(Ids)}";

    public static Outcome Of(PipelineStages stages, Scene scene, RenderSettings settings, Execution? execution = null)
    {
        var seen = stages.Resolve(scene, settings, execution);
        var picture = stages.Shade(seen, settings.Look, execution ?? Execution.Default);
        return new(
            picture.Pixels, seen.Albedo(execution).Pixels, seen.Depths(execution), seen.Normals(execution),
            seen.Surfaces(execution), seen.Ids(execution));
    }

    public static void AssertSame(Outcome expected, Outcome actual)
    {
        AssertSame(expected.Surfaces, actual.Surfaces);
        AssertSame(expected.Ids, actual.Ids);
        AssertAlike(expected, actual);
    }

    /// <summary>The same in every bit, but for the numbers that the surfaces go by.</summary>
    public static void AssertAlike(Outcome expected, Outcome actual)
    {
        AssertSame(expected.Depths, actual.Depths);
        AssertSame(expected.Normals, actual.Normals);
        AssertSame(expected.Albedo, actual.Albedo);
        AssertSame(expected.Colors, actual.Colors);
    }

    public static void AssertSame<T>(PixelMap<T> expected, PixelMap<T> actual) where T : unmanaged, IEquatable<T>
    {
        Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));
        if (expected.Equals(actual))
            return;
        var differences = new PixelRect(0, 0, actual.Width, actual.Height).Pixels()
            .Where(p => !Bytes([expected[p.X, p.Y]]).SequenceEqual(Bytes([actual[p.X, p.Y]]))).ToList();
        var (x, y) = differences[0];
        Assert.Fail(
            $"{differences.Count} pixels differ. The first, ({x}, {y}), has {actual[x, y]} for {expected[x, y]}.");
    }

    public Outcome Crop(PixelRect area) => new(
        Colors.Crop(area), Albedo.Crop(area), Depths.Crop(area), Normals.Crop(area), Surfaces.Crop(area),
        Ids.Crop(area));

    static ReadOnlySpan<byte> Bytes<T>(T[] values) where T : unmanaged => MemoryMarshal.AsBytes<T>(values);

    public static string Hash<T>(PixelMap<T> map) where T : unmanaged, IEquatable<T> =>
        Convert.ToHexString(SHA256.HashData(Bytes(map.ToArray())), 0, 6);
}
