using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// Reads a mesh's layer elements. Each maps its values to the control points, the corners, the polygons or the whole,
/// either in order or through a list of indices.
/// </summary>
sealed class FbxLayers(Faces faces, string meshName, ReadContext context)
{
    enum Mapping
    {
        None,
        Point,
        Corner,
        Polygon,
        Whole,
    }

    /// <summary>Normals, colours or texture coordinates.</summary>
    /// <param name="element">The layer element, if the mesh has one.</param>
    /// <param name="name">That of its list of values. Its list of indices is named after it.</param>
    /// <param name="width">The numbers in a value.</param>
    /// <param name="convert">Makes the values, or none.</param>
    /// <param name="absent">Stands for a value that is not there, as exporters say with the index −1.</param>
    public FaceAttribute<T> Attribute<T>(
        FbxRecord? element, string name, int width, Func<Tuples, T[]?> convert, T absent)
        where T : unmanaged, IEquatable<T>
    {
        if (element is null || convert(Tuples.Packed(element.RealsOf(name), width)) is not [_, ..] values)
            return default;
        var mapping = MappingOf(element);
        if (mapping == Mapping.None)
            return default;
        int count = mapping switch
        {
            Mapping.Point => faces.Points.Length,
            Mapping.Corner => faces.Corners.Length,
            Mapping.Polygon => faces.Count,
            _ => 1,
        };
        string indexName = name == "Colors" ? "ColorIndex" : $"{name}Index";
        bool isDirect = element.TextOf("ReferenceInformationType") == "Direct" || element[indexName] is null;
        if (isDirect && values.Length >= count && mapping is Mapping.Point or Mapping.Corner)
            return new(values, IsPerPoint: mapping == Mapping.Point);

        int[] indices = isDirect ? [.. Enumerable.Range(0, values.Length)] : element.IntegersOf(indexName);
        if (indices.Length < count || indices.AsSpan().ContainsAnyExceptInRange(0, values.Length - 1))
        {
            indices = Mended(indices, count, values.Length, name);
            values = [.. values, absent];
        }

        return mapping switch
        {
            Mapping.Point => new(Array.ConvertAll(indices, index => values[index]), IsPerPoint: true),
            Mapping.Corner => new(values, IsPerPoint: false, indices),
            _ => new(values, IsPerPoint: false, ToCorners(polygon => indices[mapping == Mapping.Whole ? 0 : polygon])),
        };
    }

    /// <summary>The numbers of materials or textures: one for each polygon, one for all, or none.</summary>
    public int[] Slots(FbxRecord? element, string name)
    {
        int[] slots = element?.IntegersOf(name) ?? [];
        if (slots.Length <= 1 || !slots.AsSpan().ContainsAnyExcept(slots[0]))
            return slots[..Math.Min(slots.Length, 1)];
        var mapping = MappingOf(element!);
        if (mapping is Mapping.None or Mapping.Whole)
            return [slots[0]];
        var ofPolygon = new int[faces.Count];
        for (int polygon = 0, corner = 0; polygon < ofPolygon.Length; corner += faces.SizeOf(polygon++))
        {
            int place = mapping == Mapping.Polygon ? polygon
                : mapping == Mapping.Corner ? corner
                : faces.Corners[corner];
            ofPolygon[polygon] = slots[Math.Min(place, slots.Length - 1)];
        }

        return ofPolygon;
    }

    Mapping MappingOf(FbxRecord element)
    {
        string word = element.TextOf("MappingInformationType");
        var mapping = word switch
        {
            "ByVertice" or "ByVertex" or "ByControlPoint" => Mapping.Point,
            "ByPolygonVertex" => Mapping.Corner,
            "ByPolygon" => Mapping.Polygon,
            "AllSame" => Mapping.Whole,
            _ => Mapping.None,
        };
        if (mapping == Mapping.None && word != "NoMappingInformation")
            context.Warn($"ignored the {element.Name} of {Wording.Quote(meshName)}, mapped as {Wording.Quote(word)}");
        return mapping;
    }

    /// <summary>So many indices, with each that names no value turned to the place after the last.</summary>
    int[] Mended(int[] indices, int count, int valueCount, string name)
    {
        if (indices.Length < count || indices.AsSpan().ContainsAnyInRange(valueCount, int.MaxValue))
            context.Warn($"some of the {Wording.Quote(name)} of {Wording.Quote(meshName)} are missing");
        var mended = new int[count];
        for (int i = 0; i < count; i++)
            mended[i] = i < indices.Length && (uint)indices[i] < valueCount ? indices[i] : valueCount;
        return mended;
    }

    int[] ToCorners(Func<int, int> ofPolygon)
    {
        var ofCorner = new int[faces.Corners.Length];
        for (int polygon = 0, corner = 0; polygon < faces.Count; corner += faces.SizeOf(polygon++))
            ofCorner.AsSpan(corner, faces.SizeOf(polygon)).Fill(ofPolygon(polygon));
        return ofCorner;
    }
}
