using System.Text;
using LanguageExt;

namespace Pure.Tests;

/// <summary>Loads a file that a test has made in memory, and insists on one outcome or the other.</summary>
static class Opening
{
    public static Model Opened(this byte[] bytes, LoadOptions? options = null) =>
        SceneFile.Load(bytes, "input", options).IfFail(error => throw new InvalidDataException(error.Message));

    public static Model Opened(this string text, LoadOptions? options = null) =>
        Encoding.UTF8.GetBytes(text).Opened(options);

    public static Model Opened(this GltfBuilder gltf, LoadOptions? options = null) => gltf.ToGlb().Opened(options);

    /// <summary>The message of the error.</summary>
    public static string Refused(this byte[] bytes, Limits? limits = null, string name = "input") =>
        MessageOf(SceneFile.Load(bytes, name, new() { Limits = limits ?? Limits.Default }));

    public static string Refused(this string text, Limits? limits = null, string name = "input") =>
        Encoding.UTF8.GetBytes(text).Refused(limits, name);

    public static string Refused(this GltfBuilder gltf, Limits? limits = null) => gltf.ToGlb().Refused(limits);

    public static string MessageOf(Fin<Model> result) =>
        result.Match(_ => throw new InvalidDataException("The file loaded."), error => error.Message);

    public static Instance OnlyInstance(this Model model) => Assert.Single(model.Scene.ModelTransform().Instances);

    /// <summary>The corners of every face in turn, in world coordinates.</summary>
    public static Point3[] Corners(this Scene scene) =>
    [
        .. from instance in scene.ModelTransform().Instances
           from index in instance.Mesh.Indices
           select instance.Transform.Apply(Point3.From(instance.Mesh.Positions[index])),
    ];

    public static LoadOptions Beside(params (string Name, byte[] Bytes)[] files) =>
        new() { Resolver = name => Array.Find(files, file => file.Name == name).Bytes };

    public static string DataUriOf(Picture picture) =>
        $"data:image/png;base64,{Convert.ToBase64String(picture.Encode())}";

    public static Picture Swatch(Color color) => new(1, 1, (_, _) => color);
}
