using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Warns of the objects that would change the picture and are not read.</summary>
static class FbxOmissions
{
    public static void Warn(FbxDocument document, ReadContext context)
    {
        foreach (var kind in document.Objects.GroupBy(LossIn).Where(kind => kind.Key is not null))
            context.Warn($"left out {kind.Key}: {Wording.QuoteSome([.. kind.Select(each => each.Label).Distinct()])}");
    }

    static string? LossIn(FbxObject each) => each switch
    {
        { Class: "Geometry" or "Model", Subclass: "Nurb" or "Nurbs" or "NurbsSurface" or "TrimNurbsSurface" or "Patch" }
            => "NURBS surfaces",
        { Class: "Geometry" or "Model", Subclass: "NurbsCurve" } => "NURBS curves",
        { Class: "Geometry" or "Model" } when each.Subclass == "Subdiv" || each.Record["Smoothness"]?[0].Number > 0
            => "subdivision",
        { Class: "Constraint", Subclass: not ("Character" or "") } => "constraints",
        { Class: "Deformer", Subclass: "VertexCacheDeformer" } => "vertex caches",
        { Class: "Model", Subclass: "Light" } => "lights",
        _ => null,
    };
}
