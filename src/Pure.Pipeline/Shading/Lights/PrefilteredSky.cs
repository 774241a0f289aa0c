using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>
/// An environment blurred for six evenly spaced roughnesses. Each is an unfolded octahedron, which needs no
/// trigonometry to look up. The blur sums over the whole sphere, so a small bright sun leaves no speckles.
/// </summary>
sealed class PrefilteredSky
{
    const int Levels = 6;

    readonly Vector4[][] levels = new Vector4[Levels][];

    public PrefilteredSky(EnvironmentMap map, Execution execution)
    {
        (Sun, map) = Sunlight.Split(map);
        for (int level = 0; level < Levels; level++)
        {
            int side = (int)SideOf(Of((float)level))[0];
            var table = levels[level] = new Vector4[side * side];
            var sources = level == 0 ? [] : Patches(map.Radiance, level == 1 ? 96 : 32);
            float roughness = level / (Levels - 1f);
            execution.For(side, row =>
            {
                if (level == 0)
                    Resample(map, row, table.AsSpan(row * side, side));
                else
                    Blur(sources, roughness, row, table.AsSpan(row * side, side));
            });
        }
    }

    /// <summary>The light that was taken out before blurring, if any, in the panorama's axes.</summary>
    public DirectionalLight? Sun { get; }

    /// <summary>The sky as seen from a camera.</summary>
    public ISky Turned(Transform eyeToSky) => new TurnedSky(levels, new(eyeToSky));

    /// <summary>385, 97, and then 41.</summary>
    [MethodImpl(Inline)]
    static Floats SideOf(Floats level) => MulAdd(level, -288, 385).AtLeast(41);

    static Vec3 DirectionAt(int column, int row, int side)
    {
        var (x, z) = (2.0 * column / (side - 1) - 1, 2.0 * row / (side - 1) - 1);
        double y = 1 - Math.Abs(x) - Math.Abs(z), fold = Math.Max(0, -y);
        return new Vec3(x - Math.CopySign(fold, x), y, z - Math.CopySign(fold, z)).Normalized();
    }

    static void Resample(EnvironmentMap map, int row, Span<Vector4> texels)
    {
        for (int column = 0; column < texels.Length; column++)
            texels[column] = new(map.From(DirectionAt(column, row, texels.Length)).Rgb, 0);
    }

    /// <summary>
    /// The panorama in coarse cells: each one's direction, its light times its solid angle, and that angle.
    /// </summary>
    [MethodImpl(Kernel)]
    static (Vector3 Direction, Vector4 Light)[] Patches(PixelMap<Color> panorama, int rows)
    {
        var patches = new (Vector3, Vector4 Light)[2 * rows * rows];
        var columns = 2 * rows;
        var line = new Color[panorama.Width];

        // Step through a grid that is at least as fine as both, so that no pixel is missed and no cell is empty.
        var across = panorama.Width * (columns / panorama.Width + 1);
        var down = panorama.Height * (rows / panorama.Height + 1);
        for (int y = 0; y < down; y++)
        {
            panorama.CopyRow(y / (down / panorama.Height), line);
            var (area, cells) = ((float)Portable.Sin(180 * (y + 0.5) / down), (int)((y + 0.5) * rows / down) * columns);
            for (int x = 0; x < across; x++)
            {
                patches[cells + (int)((x + 0.5) * columns / across)].Light += new Vector4(
                    EnvironmentMap.Clean(line[x / (across / line.Length)]).Rgb, 1) * area;
            }
        }

        for (int i = 0; i < patches.Length; i++)
        {
            var direction = Sunlight.DirectionOf(i % columns, i / columns, columns, rows).ToVector3();
            patches[i] = (direction, patches[i].Light / patches[i].Light.W * MathF.Sqrt(1 - direction.Y * direction.Y));
        }

        return patches;
    }

    /// <summary>Weighs each patch by the microfacet distribution and the cosine, for a surface seen head-on.</summary>
    [MethodImpl(Kernel)]
    static void Blur((Vector3 Direction, Vector4 Light)[] patches, float roughness, int row, Span<Vector4> texels)
    {
        float narrowing = (roughness * roughness * roughness * roughness - 1) / 2;
        using var arena = Arena.Rent();
        var normals = new ScratchVectors(arena.Take<float>(3 * Most), Most);
        for (int first = 0; first < texels.Length; first += Count)
        {
            for (int lane = 0; lane < Count; lane++)
                normals.Set(lane, DirectionAt(first + lane, row, texels.Length).ToVector3());
            var (normal, sum, total) = (normals[0], default(Vectors), Floats.Zero);
            foreach (ref readonly var patch in patches.AsSpan())
            {
                var cosine = normal.Dot(Vectors.Of(patch.Direction)).AtLeast(0);
                var weight = cosine / MulAdd(cosine, narrowing, narrowing + 1).Squared();
                sum = sum.Plus(Vectors.Of(patch.Light.AsVector3()), weight);
                total = MulAdd(weight, patch.Light.W, total);
            }

            normals[0] = sum * (1 / total);
            for (int lane = 0; lane < Math.Min(Count, texels.Length - first); lane++)
                texels[first + lane] = new(normals.Get(lane), 0);
        }
    }

    sealed class TurnedSky(Vector4[][] levels, AffineRows eyeToSky) : ISky
    {
        [MethodImpl(Kernel)]
        public void Add(SurfaceBatch batch)
        {
            for (int i = 0; i < batch.Count; i += Count)
            {
                var direction = eyeToSky.Apply(batch.ToLight[i]);
                direction *= 1 / (direction.X.Abs() + direction.Y.Abs() + direction.Z.Abs());
                var fold = (-direction.Y).AtLeast(0);
                var u = MulAdd(direction.X + (direction.X < 0).Select(-fold, fold), 0.5f, 0.5f);
                var v = MulAdd(direction.Z + (direction.Z < 0).Select(-fold, fold), 0.5f, 0.5f);
                var blur = batch[Channel.Blur].Load(i).Clamped(0, 1) * (Levels - 1);
                var level = blur.Floor().AtMost(Levels - 2);
                var sharper = new GridTaps(u, v, SideOf(level));
                var softer = new GridTaps(u, v, SideOf(level + 1));
                var blend = blur - level;
                for (int lane = 0; lane < Count; lane++)
                {
                    int index = (int)level.At(lane);
                    var light = GridTaps.Lerp(
                        sharper.Fetch(levels[index], lane), softer.Fetch(levels[index + 1], lane), blend.At(lane));
                    batch.Incoming.Set(i + lane, batch.Incoming.Get(i + lane) + light.AsVector3());
                }
            }
        }
    }
}
