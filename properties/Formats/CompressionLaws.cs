using FsCheck;
using FsCheck.Fluent;
using Pure.Tests;

namespace Pure.Properties;

/// <summary>Draco and meshopt, on streams from their own encoders.</summary>
public class CompressionLaws
{
    /// <summary>A few bytes can rightly stand for very many triangles, so only the limits bound the memory.</summary>
    static readonly LoadOptions Frugal = new() { Limits = Damage.Limits with { MaxUnzippedBytes = 4_000_000 } };

    [Law(1500)]
    public Property Damaged_Draco_is_survived() => IsSurvived("*.drc");

    [Law(600)]
    public Property Damaged_compressed_glb_is_survived() => IsSurvived("*.glb");

    [Law(40)]
    public Property The_threads_do_not_matter() => Prop.ForAll(
        Gen.OneOf(Fixtures("*.drc"), Fixtures("*.glb")).ToArbitrary(),
        file => Assert.Equal(
            file.Opened(new() { Execution = new() { Threads = 1 } }),
            file.Opened(new() { Execution = new() { Threads = 4 } })));

    static Property IsSurvived(string pattern) => Damage.IsSurvived(
        Fixtures(pattern), file => SceneFile.Load(file, pattern[1..], Frugal).Map(model => model.SceneAt(0.5)));

    static Gen<byte[]> Fixtures(string pattern) => Gen.Elements(
        Directory.GetFiles(Repository.PathOf("tests/Gltf/Fixtures"), pattern)
            .Where(path => !path.Contains(".plain.", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(File.ReadAllBytes).ToArray());
}
