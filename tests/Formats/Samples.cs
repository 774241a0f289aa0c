using System.Text;
using LanguageExt;

namespace Pure.Tests;

/// <summary>Small files made in memory, and short ways to read them.</summary>
static class Samples
{
    public const string Corners = "v 0 0 0\nv 2 0 0\nv 0 3 0\n", Triangle = Corners + "f 1 2 3\n";

    public static readonly Rgba Red = new(255, 0, 0), Green = new(0, 255, 0), Blue = new(0, 0, 255);

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Png(params Rgba[] row) => new Picture(row.Length, 1, row).Encode();

    public static Model Read(string text, string name = "sample", params (string Name, byte[] Bytes)[] others) =>
        Read(Bytes(text), name, others);

    public static Model Read(byte[] bytes, string name = "sample", params (string Name, byte[] Bytes)[] others) =>
        SceneFile.Load(bytes, name, new() { Resolver = others.ToDictionary().GetValueOrDefault }).Value();

    public static FileError Refusal(string text, string name = "sample") => Refusal(Bytes(text), name);

    public static FileError Refusal(byte[] bytes, string name = "sample") => SceneFile.Load(bytes, name).Refusal();

    public static T Value<T>(this Fin<T> result) =>
        result.Match(value => value, error => throw new InvalidOperationException(error.Message));

    public static FileError Refusal<T>(this Fin<T> result) =>
        Assert.IsType<FileError>(result.Match<object?>(value => value, error => error));

    public static ImmutableArray<Instance> Parts(this Model model) => model.Scene.ModelTransform().Instances;

    public static Instance OnlyPart(this Model model) => Assert.Single(model.Parts());

    public static double Area(this Model model) => model.Scene.ModelTransform().Area();

    /// <summary>The corners of every face in turn, in the file's coordinates.</summary>
    public static Point3[] CornerPoints(this Model model) =>
    [
        .. model.Parts().SelectMany(part =>
            part.Mesh.Indices.Select(vertex => part.Transform.Apply(Point3.From(part.Mesh.Positions[vertex])))),
    ];

    public static Rgba[] ToPixels(this ImmutableArray<Color> colors) => [.. colors.Select(color => color.ToRgba())];

    public static void AssertWarns(this Model model, string part) =>
        Assert.Contains(part, Assert.Single(model.Warnings), StringComparison.Ordinal);

    public static void AssertSays(this FileError error, string place, string cause)
    {
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal(place, error.Place);
    }
}

/// <summary>A temporary folder that is removed with all it holds.</summary>
sealed class SampleFolder : IDisposable
{
    readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pure-formats-");

    public IEnumerable<string> Entries => folder.EnumerateFileSystemInfos().Select(entry => entry.Name);

    public string PathOf(string relative) => Path.GetFullPath(relative, folder.FullName);

    public string Add(string relative, string text) => Add(relative, Samples.Bytes(text));

    public string Add(string relative, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative))!);
        File.WriteAllBytes(PathOf(relative), bytes);
        return PathOf(relative);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
