using System.Runtime.ExceptionServices;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids;
using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Tessellation;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>A body as triangles, with no colours yet. It is meshed once, however often it is placed.</summary>
/// <param name="Mesh">Its <see cref="Mesh.SolidFaces"/> are indices of the faces.</param>
/// <param name="Origin">What the mesh's positions are measured from.</param>
/// <param name="Faces">For each face, the entities whose colour it may take, nearest first.</param>
/// <param name="IsFaceted">Whether its faces are mere polygons, or one heap of them, and so mark no true edges.</param>
/// <param name="Warnings">One for each face that is missing or coarse.</param>
sealed record Body(Mesh Mesh, LocalOrigin Origin, Nesting[] Faces, bool IsFaceted, string[] Warnings)
{
    /// <summary>Reads and meshes bodies on all threads.</summary>
    public static Body[] ReadAll(IReadOnlyList<(Entity Entity, Units Units)> bodies, ReadContext context)
    {
        var execution = context.Execution;
        var tolerance = context.Options.Tolerance is > 0 and var distance
            ? Tolerance.Within(distance)
            : Tolerance.Proportional;
        var tessellator = new Tessellator(tolerance, context.Limits, execution);
        return InOrder(execution, bodies.Count, i => Read(bodies[i].Entity, bodies[i].Units, tessellator, execution));
    }

    static Body Read(Entity body, Units units, Tessellator tessellator, Execution execution)
    {
        var faces = BodyFaces.Of(body);
        var meshes = BodyFaces.IsTessellated(body)
            ? Tessellated(faces, units)
            : Exact(faces, units, tessellator, execution);
        if (BodyFaces.IsSolid(body) && Array.TrueForAll(meshes, mesh => mesh.Failure is null))
            FaceOutwards(faces, meshes);
        var origin = OriginOf(meshes);
        var warnings =
            from pair in faces.Zip(meshes, (face, mesh) => (face.Entity.Id, mesh.Failure, mesh.IsCoarse))
            where pair.Failure is not null || pair.IsCoarse
            let trouble = pair.IsCoarse ? "is coarser than the tolerance" : $"is left out: {pair.Failure}"
            select $"face #{pair.Id} {trouble}";
        bool isFaceted = body.Is("FACETED_BREP") || TessellatedFaces.Includes(body);
        Nesting[] holders = [.. faces.Select(face => face.Holders)];
        return new(SolidMesh.Join(meshes, origin.Point), origin, holders, isFaceted, [.. warnings]);
    }

    /// <summary>Exporters disagree on which way the faces of a void look, so the sign of its volume decides.</summary>
    static void FaceOutwards(List<HeldFace> faces, FaceMesh[] meshes)
    {
        foreach (var shell in Enumerable.Range(0, faces.Count).GroupBy(i => faces[i].Shell))
        {
            bool isVoid = shell.Key != faces[0].Shell;
            bool looksInwards = Shell.SignedVolume(shell.Select(i => meshes[i])) < 0;
            if (looksInwards == isVoid)
                continue;
            foreach (int i in shell)
                meshes[i] = meshes[i].Reversed();
        }
    }

    static LocalOrigin OriginOf(FaceMesh[] meshes)
    {
        const int PerFace = 8;
        Point3[][] faces = [.. meshes.Select(mesh => mesh.Positions).Where(points => points.Length > 0)];
        Point3 PointOf(Point3[] face, int index) => face[(long)face.Length * index / PerFace];
        return LocalOrigin.Of(PerFace * faces.Length, i => PointOf(faces[i % faces.Length], i / faces.Length));
    }

    static FaceMesh[] Tessellated(List<HeldFace> faces, Units units)
    {
        var reader = new TessellatedFaces(units);
        return
        [
            .. faces.Select(face => TessellatedFaces.Includes(face.Entity)
                ? reader.Read(face.Entity)
                : FaceMesh.Empty with { Failure = $"it is of an unknown kind, {face.Entity.Description}" }),
        ];
    }

    static FaceMesh[] Exact(List<HeldFace> held, Units units, Tessellator tessellator, Execution execution)
    {
        var reader = new FaceReader(units);
        var meshes = new FaceMesh[held.Count];
        var faces = InOrder(execution, held.Count, i =>
        {
            try
            {
                var face = reader.Read(held[i].Entity);
                return held[i].IsReversed ? face.Reversed() : face;
            }
            catch (BadGeometryException failure)
            {
                meshes[i] = FaceMesh.Empty with { Failure = failure.Message };
                return null;
            }
        });
        var meshed = new Queue<FaceMesh>(tessellator.Mesh([.. faces.OfType<Face>()]));
        return Array.ConvertAll(meshes, failed => failed ?? meshed.Dequeue());
    }

    /// <summary>Maps on all threads, but fails as one thread would: with the first fault in the file's order.</summary>
    static T[] InOrder<T>(Execution execution, int count, Func<int, T> read)
    {
        var results = new T[count];
        var faults = new BadFileException?[count];
        int faultyIndex = count;
        execution.For(count, i =>
        {
            try
            {
                if (i < Volatile.Read(ref faultyIndex))
                    results[i] = read(i);
            }
            catch (BadFileException fault)
            {
                faults[i] = fault;
                Volatile.Write(ref faultyIndex, i);
            }
        });
        if (Array.Find(faults, fault => fault is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
        return results;
    }
}
