using Pure.Pipeline.Internal.Formats.Step.Part21;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>A face as a body holds it.</summary>
/// <param name="Entity">The face itself.</param>
/// <param name="IsReversed">Whether it is seen from its other side, as in a void.</param>
/// <param name="Holders">The face, and then its shell and all else that it is in.</param>
readonly record struct HeldFace(Entity Entity, bool IsReversed, Nesting Holders)
{
    /// <summary>What the body itself lists, of which the face is part.</summary>
    public long Shell => Holders.Ids().SkipLast(1).LastOrDefault();
}

/// <summary>Finds the faces of a body: a solid, a model made of shells, or a set of bounded surfaces.</summary>
static class BodyFaces
{
    public static string[] BodyTypes =>
    [
        "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "SHELL_BASED_SURFACE_MODEL",
        "FACE_BASED_SURFACE_MODEL", "TESSELLATED_SOLID", "TESSELLATED_SHELL",
    ];

    /// <summary>Whether an item of a representation has faces, unlike an axis, a curve or a note.</summary>
    public static bool IsBody(Entity item) => BodyTypes.Any(item.Is) || IsShell(item) || IsTessellated(item)
        || item.Type is "ADVANCED_FACE" or "FACE_SURFACE" or "ORIENTED_FACE"
        || (item.Type == "GEOMETRIC_SET" && item[1].Entities.Any(IsBoundedSurface));

    /// <summary>Whether it is an exact or faceted solid: an outer shell, and perhaps voids.</summary>
    public static bool IsSolid(Entity item) =>
        item.Is("MANIFOLD_SOLID_BREP") || item.Type is "BREP_WITH_VOIDS" or "FACETED_BREP";

    public static bool IsTessellated(Entity item) =>
        item.Type is "TESSELLATED_SOLID" or "TESSELLATED_SHELL" || TessellatedFaces.Includes(item);

    /// <summary>Each face once, in the file's order.</summary>
    public static List<HeldFace> Of(Entity body)
    {
        List<HeldFace> faces = [];
        HashSet<(long, bool)> seen = [];
        void Visit(Entity item, bool isReversed, Nesting? outer)
        {
            var nesting = new Nesting(item, outer);
            if (!seen.Add((item.Id, isReversed)))
                return;
            if (item.Type is "ORIENTED_CLOSED_SHELL" or "ORIENTED_OPEN_SHELL" or "ORIENTED_FACE")
                Visit(item[2].Entity, isReversed == item[3].IsTrue, nesting);
            else if (Members(item) is { } members)
                Array.ForEach(members, member => Visit(member, isReversed, nesting));
            else
                faces.Add(new(item, isReversed, nesting));
        }

        Visit(body, isReversed: false, null);
        return faces;
    }

    static bool IsShell(Entity item) => item.Type is "CLOSED_SHELL" or "OPEN_SHELL" or "CONNECTED_FACE_SET";

    static bool IsBoundedSurface(Entity item) =>
        item.Type is "CURVE_BOUNDED_SURFACE" or "RECTANGULAR_TRIMMED_SURFACE" or "SPHERICAL_SURFACE"
            or "TOROIDAL_SURFACE"
        || BSplines.Is(item, "SURFACE");

    /// <summary>What something holds, or null if it is a face.</summary>
    static Entity[]? Members(Entity item)
    {
        if (IsSolid(item))
        {
            var voids = item.Is("BREP_WITH_VOIDS") ? item.Of("BREP_WITH_VOIDS", 0, inherited: 2).Entities : [];
            return [item.Of("MANIFOLD_SOLID_BREP", 0, inherited: 1).Entity, .. voids];
        }

        return item.Type switch
        {
            "SHELL_BASED_SURFACE_MODEL" or "FACE_BASED_SURFACE_MODEL" => item[1].Entities,
            "TESSELLATED_SOLID" or "TESSELLATED_SHELL" => Array.FindAll(item[1].Entities, member =>
                member.Type is not ("TESSELLATED_EDGE" or "TESSELLATED_CONNECTING_EDGE" or "TESSELLATED_VERTEX")),
            "GEOMETRIC_SET" => Array.FindAll(item[1].Entities, IsBoundedSurface),
            _ => IsShell(item) ? item[1].Entities : null,
        };
    }
}
