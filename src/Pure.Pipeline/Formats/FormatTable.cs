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
    ];
}
