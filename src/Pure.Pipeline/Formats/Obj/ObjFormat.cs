using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>Wavefront OBJ: polygons, lines and points, with the materials of its MTL files.</summary>
static class ObjFormat
{
    /// <summary>Looks for a vertex among the first statements.</summary>
    public static bool Recognizes(Source source)
    {
        if (!source.LooksLikeText())
            return false;
        var cursor = source.HeadCursor();
        for (int strange = 0; strange < 4 && cursor.HasMore() && cursor.Next != '<'; cursor.SkipLine())
        {
            string keyword = cursor.Keyword();
            if (keyword is "mtllib" || (keyword is "v" or "vn" or "vt" && cursor.TryNumber(out _)))
                return true;
            strange += keyword is "o" or "g" or "s" or "usemtl" or "f" ? 0 : 1;
        }

        return false;
    }

    public static Model Read(Source source, ReadContext context)
    {
        var lists = ObjLists.Read(source.AsText(), context);
        var meshes = new ObjMeshes(lists, context);
        Node Place(Mesh mesh, Material? material, string name) =>
            FlatScene.Place(mesh, material, meshes.Origin, context) with { Name = name };

        if (lists.FaceCount == 0)
        {
            context.Limits.CheckTriangles(lists.Positions.Count);
            context.Warn("the file has no faces and may be cut off; its vertices are drawn as points");
            return new(FlatScene.Of(Place(meshes.Cloud(), null, "")));
        }

        var parts = meshes.Parts();
        var materials = new MtlLibrary(lists.Libraries, context).Materials(parts.ConvertAll(part => part.Material));
        var nodes = new Node[parts.Count];
        for (int i = 0; i < parts.Count; i++)
            nodes[i] = Place(meshes.MeshOf(parts[i]), materials[i], parts[i].Name);
        meshes.WarnOfShortFaces();
        return new(FlatScene.Of(nodes));
    }
}
