using System.Numerics;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>Joins the meshes of a solid's faces into one.</summary>
static class SolidMesh
{
    /// <summary>
    /// One mesh, about a local origin, whose <see cref="Mesh.SolidFaces"/> are the indices of the faces.
    /// </summary>
    public static Mesh Join(FaceMesh[] faces, Point3 origin)
    {
        var positions = new Vector3[faces.Sum(face => face.Positions.Length)];
        var normals = new Vector3[positions.Length];
        GrowableArray<int> indices = new(), solidFaces = new();
        solidFaces.Reserve(faces.Sum(face => (long)face.TriangleCount));
        indices.Reserve(faces.Sum(face => (long)face.Indices.Length));
        int first = 0;
        for (int number = 0; number < faces.Length; number++)
        {
            var face = faces[number];
            for (int i = 0; i < face.Positions.Length; i++)
            {
                positions[first + i] = (face.Positions[i] - origin).ToVector3();
                normals[first + i] = face.Normals[i].ToVector3();
            }

            for (int i = 0; i < face.Indices.Length; i += 3)
            {
                // A triangle with two corners in one place, as at a pole, can go without leaving a gap.
                int a = first + face.Indices[i], b = first + face.Indices[i + 1], c = first + face.Indices[i + 2];
                if (positions[a] == positions[b] || positions[b] == positions[c] || positions[c] == positions[a])
                    continue;
                indices.Add(a);
                indices.Add(b);
                indices.Add(c);
                solidFaces.Add(number);
            }

            first += face.Positions.Length;
        }

        return new(positions.Frozen(), indices.Take().Frozen())
        {
            Normals = normals.Frozen(),
            SolidFaces = solidFaces.Take().Frozen(),
        };
    }
}
