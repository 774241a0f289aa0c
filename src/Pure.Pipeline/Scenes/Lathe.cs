using System.Numerics;

namespace Pure.Pipeline.Internal.Scenes;

/// <summary>Makes surfaces of revolution about the Y axis.</summary>
sealed class Lathe
{
    readonly List<Vector3> positions = [], normals = [];
    readonly List<Vector2> texCoords = [];
    readonly List<int> indices = [], faceSizes = [];

    /// <summary>
    /// Turns an outline, given from the top down, and if <paramref name="closed"/> puts lids on its ends.
    /// </summary>
    public static Mesh Turn(Knot[] outline, int segments, bool closed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(segments, 3);
        var lathe = new Lathe();
        lathe.AddSide(outline, segments);
        if (closed)
        {
            lathe.AddLid(outline[0].Place, segments, facing: 1);
            lathe.AddLid(outline[^1].Place, segments, facing: -1);
        }

        return new([.. lathe.positions], [.. lathe.indices])
        {
            FaceSizes = [.. lathe.faceSizes],
            Normals = [.. lathe.normals],
            TexCoords = [.. lathe.texCoords],
        };
    }

    void AddSide(Knot[] outline, int segments)
    {
        for (int row = 0; row < outline.Length; row++)
        {
            for (int step = 0; step <= segments; step++)
                AddVertex(outline[row], step, segments, new((float)step / segments, row / (outline.Length - 1f)));
        }

        for (int row = 0; row + 1 < outline.Length; row++)
        {
            for (int step = 0; step < segments; step++)
            {
                int above = row * (segments + 1) + step, below = above + segments + 1;
                AddFace(outline[row].Place.X == 0 ? [above, below, below + 1]
                    : outline[row + 1].Place.X == 0 ? [above, below, above + 1]
                    : [above, below, below + 1, above + 1]);
            }
        }
    }

    void AddLid(Point2 rim, int segments, int facing)
    {
        if (rim.X == 0)
            return;
        for (int step = 0; step < segments; step++)
        {
            int around = facing > 0 ? step : segments - step;
            var (sin, cos) = Portable.SinCos(360.0 * around / segments);
            AddVertex(
                new(rim, new(0, facing, 0)), around, segments,
                new((float)(1 - sin) / 2, (float)(1 - facing * cos) / 2));
        }

        AddFace([.. Enumerable.Range(positions.Count - segments, segments)]);
    }

    // The seam is at the back, so that the middle of a texture faces the front.
    void AddVertex(Knot knot, int step, int segments, Vector2 texCoord)
    {
        var (sin, cos) = Portable.SinCos(180 + 360.0 * (step % segments) / segments);
        positions.Add(new Vec3(knot.Place.X * sin, knot.Place.Y, knot.Place.X * cos).ToVector3());
        normals.Add(new Vec3(knot.Normal.X * sin, knot.Normal.Y, knot.Normal.X * cos).ToVector3());
        texCoords.Add(texCoord);
    }

    void AddFace(ReadOnlySpan<int> corners)
    {
        indices.AddRange(corners);
        faceSizes.Add(corners.Length);
    }

    /// <summary>A point of the outline and its normal, with X away from the axis.</summary>
    public readonly record struct Knot(Point2 Place, Vec3 Normal);
}
