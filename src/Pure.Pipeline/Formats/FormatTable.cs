namespace Pure.Pipeline;

static partial class ModelFormats
{
    /// <summary>Every format that can be read, those with the surest signs first.</summary>
    public static ImmutableArray<ModelFormat> All { get; } =
    [
        GltfReader.Binary,
        ThreeMfReader.Format,
        GltfReader.Text,
        SceneJson.Format,
        new("ply", [".ply"], PlyFormat.Recognizes, PlyFormat.Read),
        new("stl", [".stl"], StlFormat.Recognizes, StlFormat.Read),
        new("off", [".off"], OffFormat.Recognizes, OffFormat.Read),
        new("classroom", [], ClassroomFormat.Recognizes, ClassroomFormat.Read),
        new("obj", [".obj"], ObjFormat.Recognizes, ObjFormat.Read),
    ];
}
