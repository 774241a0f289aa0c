using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Stages.Readouts;
using Pure.Pipeline.Internal.Stages.Shade;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline;

/// <summary>
/// What else can be read from a <see cref="Visibility"/> besides its colours. Depths, normals and IDs cannot be
/// averaged, so they are those of the nearest surface that is not wholly transparent at each pixel's centre.
/// </summary>
public static class Passes
{
    /// <summary>The distance along the view axis in the model's units, or 0 for the background.</summary>
    public static PixelMap<float> Depths(this Visibility visibility, Execution? execution = null)
    {
        var distances = new Distances(visibility.Coverage.Screen.Clip.Projection);
        return visibility.Read(0f, execution, (buffer, index, row) => distances.Fill(row, buffer.Nearness.From(index)));
    }

    /// <summary>One more than the index in <see cref="WorldScene.Instances"/>, or 0 for the background.</summary>
    public static PixelMap<int> Ids(this Visibility visibility, Execution? execution = null) =>
        visibility.Read(0, execution, static (buffer, index, row) =>
        {
            for (int x = 0; x < row.Length; x++)
            {
                int slot = buffer.Slots[index + x];
                row[x] = slot == PackTable.NoSlot ? 0 : buffer.Table.Packs[PackTable.PackOf(slot)].Instance + 1;
            }
        });

    /// <summary>The very triangle, or <see cref="SurfaceId.None"/> for the background.</summary>
    public static PixelMap<SurfaceId> Surfaces(this Visibility visibility, Execution? execution = null) =>
        visibility.Read(SurfaceId.None, execution, static (buffer, index, row) =>
        {
            for (int x = 0; x < row.Length; x++)
                row[x] = buffer.Table.SurfaceOf(buffer.Slots[index + x]);
        });

    /// <summary>The unit normal in world coordinates, on the viewer's side, or zero for the background.</summary>
    public static PixelMap<Vector3> Normals(this Visibility visibility, Execution? execution = null)
    {
        execution ??= Execution.Default;
        var screen = visibility.Coverage.Screen;
        var toWorld = new AffineRows(screen.Clip.Eye.Camera.EyeToWorld with { Origin = default });
        var plan = ShadingPlan.Dark(screen, Lighting.Lambert, TurnToWorld, execution);
        var centers = PixelCenters.Of(visibility, execution);
        return new TileJob<Vector3>(
            centers, centers.Coverage.Sampling.Layout, driver => new NormalReader(new(centers, driver, plan)),
            execution).Draw(blank: Vector3.Zero);

        void TurnToWorld(SurfaceBatch batch, ShaderVariant variant)
        {
            variant.ReadSurface(batch);
            for (int i = 0; i < batch.Count; i += Lanes.Count)
                batch.Radiance.Store(i, toWorld.Apply(batch.Normal[i]));
        }
    }

    /// <summary>
    /// The surfaces' own colours with no light or emission, antialiased, over a transparent background.
    /// </summary>
    public static Picture Albedo(this Visibility visibility, Execution? execution = null)
    {
        static void ShowBaseColor(SurfaceBatch batch, ShaderVariant variant)
        {
            variant.ReadSurface(batch);
            batch.CopyTriple(Channel.Base, Channel.Radiance);
        }

        var screen = visibility.Coverage.Screen;
        var plan = ShadingPlan.Dark(screen, Lighting.Unlit, ShowBaseColor, execution ?? Execution.Default);
        return visibility.Paint(plan with { Film = new(1, ToneMap.None) });
    }

    static PixelMap<T> Read<T>(this Visibility visibility, T blank, Execution? execution, ReadRow<T> read)
        where T : unmanaged, IEquatable<T>
    {
        execution ??= Execution.Default;
        return BufferReader<T>.Read(PixelCenters.Of(visibility, execution), blank, read, execution);
    }
}
