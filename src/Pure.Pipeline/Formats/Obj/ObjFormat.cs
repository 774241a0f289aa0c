namespace Pure.Pipeline;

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
        var nodes = new List<Node>();
        void Add(Mesh mesh, Material? material, string name)
        {
            if (mesh.FaceCount > 0)
            {
                nodes.Add(new(mesh.WithoutNonFinite(context), material ?? FileColors.MaterialFor(mesh))
                {
                    Name = name,
                    Transform = meshes.Origin.Transform,
                });
            }
        }

        if (lists.FaceCount == 0)
        {
            context.Limits.CheckTriangles(lists.Positions.Count);
            context.Warn("the file has no faces, so its vertices are drawn as points");
            Add(meshes.Cloud(), null, "");
        }

        var parts = meshes.Parts();
        var materials = new MtlLibrary(lists.Libraries, context).Materials(parts.ConvertAll(part => part.Material));
        for (int i = 0; i < parts.Count; i++)
            Add(meshes.MeshOf(parts[i]), materials[i], parts[i].Name);
        meshes.WarnOfShortFaces();
        return nodes.Count > 0 ? new(new Scene(nodes.ToArray())) : throw BadFileException.NothingToDraw();
    }
}
