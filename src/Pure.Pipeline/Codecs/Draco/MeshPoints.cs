using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>The points of a mesh: a vertex has one for each wedge between the seams of all its attributes.</summary>
/// <param name="OfCorner">For each corner, its point.</param>
/// <param name="Corners">For each point, one of its corners.</param>
sealed record MeshPoints(int[] OfCorner, int[] Corners)
{
    /// <summary>The specification's AssignPointsToCorners.</summary>
    [MethodImpl(Kernel)]
    public static MeshPoints Of(CornerTable whole, CornerTable[] cuts)
    {
        if (cuts.Length == 0)
            return new(whole.Vertices, whole.Leftmost);
        int[] ofCorner = new int[whole.CornerCount];
        var corners = new GrowableArray<int>();
        for (int vertex = 0; vertex < whole.VertexCount; vertex++)
        {
            int start = whole.IsOnBoundary(vertex) ? whole.Leftmost[vertex] : AfterSeam(whole, cuts, vertex);
            int corner = start, before = None;
            do
            {
                if (before == None || IsSeamBetween(cuts, before, corner))
                    corners.Add(corner);
                ofCorner[corner] = corners.Count - 1;
                before = corner;
                corner = whole.SwingRight(corner);
            }
            while (corner != None && corner != start);
        }

        return new(ofCorner, corners.Take());
    }

    /// <summary>A corner at which a wedge of an inner vertex begins.</summary>
    static int AfterSeam(CornerTable whole, CornerTable[] cuts, int vertex)
    {
        int start = whole.Leftmost[vertex];
        foreach (var cut in cuts)
        {
            if (!cut.IsOnBoundary(cut.Vertices[start]))
                continue;
            for (int corner = whole.SwingRight(start); corner != start; corner = whole.SwingRight(corner))
            {
                if (cut.Vertices[corner] != cut.Vertices[start])
                    return corner;
            }
        }

        return start;
    }

    [MethodImpl(Inline)]
    static bool IsSeamBetween(CornerTable[] cuts, int corner, int other)
    {
        foreach (var cut in cuts)
        {
            if (cut.Vertices[corner] != cut.Vertices[other])
                return true;
        }

        return false;
    }
}
