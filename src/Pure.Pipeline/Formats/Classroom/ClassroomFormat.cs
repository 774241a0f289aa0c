using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Classroom;

/// <summary>The classroom scene: an eye in spherical coordinates, then counted vertices, then counted faces.</summary>
static class ClassroomFormat
{
    /// <summary>Looks for lines of four numbers, of one, and of three.</summary>
    public static bool Recognizes(Source source)
    {
        var cursor = source.HeadCursor();
        foreach (int expected in (ReadOnlySpan<int>)[4, 1, 3])
        {
            cursor.HasMore();
            int count = 0;
            while (cursor.TryNumber(out _))
                count++;
            if (count != expected || cursor.HasMoreOnLine())
                return false;
        }

        return true;
    }

    public static Model Read(Source source, ReadContext context)
    {
        var draft = new MeshDraft(context);
        var corners = new GrowableArray<int>();
        var cursor = source.Cursor();
        var viewpoint = ReadViewpoint(ref cursor);
        int vertices = NextLine(ref cursor).Natural("the number of vertices");
        for (int vertex = 0; vertex < vertices; vertex++)
            draft.Positions.Add(NextLine(ref cursor).Point());
        for (int faces = NextLine(ref cursor).Natural("the number of faces"); faces > 0; faces--, corners.Count = 0)
        {
            corners.Add(NextLine(ref cursor).VertexIndex(vertices));
            while (cursor.HasMoreOnLine())
                corners.Add(cursor.VertexIndex(vertices));
            draft.AddFace(corners.Span, FileColors.None);
        }

        if (NextLine(ref cursor).HasMore())
            context.Warn("ignored lines after the last face that the file counts");
        return new(draft.ToScene() with { Up = Vec3.UnitZ })
        {
            Cameras = [new("classroom", viewpoint)],
            Settings = RenderSettings.Default with { Viewpoint = viewpoint },
        };
    }

    static ref TextCursor NextLine(ref TextCursor cursor)
    {
        if (cursor.HasMoreOnLine())
            throw cursor.Expected("the end of the line");
        cursor.HasMore();
        return ref cursor;
    }

    /// <summary>The screen's distance only scales the picture, which is then fitted to the image.</summary>
    static Viewpoint ReadViewpoint(ref TextCursor cursor)
    {
        cursor.HasMore();
        var radius = cursor.Number();
        var theta = cursor.Number();
        var phi = cursor.Number();
        var screen = cursor.Number();
        if (!(radius is > 1e-30 and < 1e30 && screen > 0 && Math.Abs(theta) + Math.Abs(phi) < 1e9))
            throw cursor.Fault("R and D must be positive, and theta and phi finite");
        var (sinTheta, cosTheta) = Portable.SinCos(theta);
        var (sinPhi, cosPhi) = Portable.SinCos(phi);
        return new()
        {
            Eye = Point3.Origin + new Vec3(cosTheta * cosPhi, sinTheta * cosPhi, sinPhi) * radius,
            Target = Point3.Origin,
            ZoomToFit = true,
            Up = new Vec3(-cosTheta * sinPhi, -sinTheta * sinPhi, cosPhi),
        };
    }
}
