using System.Text;
using FsCheck;
using FsCheck.Fluent;
using LanguageExt;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Properties;

/// <summary>Spoils files as disks, downloads and careless programs do, to show that a reader still answers.</summary>
static class Damage
{
    /// <summary>Small, so that a reader which trusts a damaged count shows by what it allocates.</summary>
    public static readonly Limits Limits = new() { MaxTriangles = 1_000_000, MaxNodes = 10_000, MaxTextureSide = 512 };

    const long MostBytesAllocated = 64_000_000;

    /// <summary>Far beyond any answer, so that it is reached only by a hang.</summary>
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    static readonly byte[][] Intruders = Array.ConvertAll(
    [
        "0", "-1", "9", "2147483647", "4294967296", "1e999", "nan", "-", ".", "/", "\\", "#", "\"", " ", "\n", "\r",
        "\0", "\0\0\0\0", "ÿÿÿÿ", "ÿÿÿ\u007F", "\0\0\0\u0080", "ÿþ",
    ], Encoding.Latin1.GetBytes);

    /// <summary>The files after one to three cuts, flips or splices.</summary>
    public static Gen<byte[]> Of(Gen<byte[]> files) =>
        from file in files
        from blows in Gen.Choose(1, 3)
        from damaged in Enumerable.Range(0, blows)
            .Aggregate(Gen.Constant(file), (before, _) => before.SelectMany(Strike))
        select damaged;

    /// <summary>Each damaged file gives an error of one line, or a model whose meshes are sound.</summary>
    public static Property IsSurvivedByModels(Gen<byte[]> files, string name, Func<string, byte[]?>? resolver = null) =>
        IsSurvived(files, bytes => LoadAndCheck(bytes, name, resolver));

    /// <summary>Each damaged file gives a value or an error of one line, soon and in little memory.</summary>
    public static Property IsSurvived<T>(Gen<byte[]> files, Func<byte[], Fin<T>> read) =>
        Prop.ForAll(Of(files).Select(Convert.ToBase64String).ToArbitrary(), file =>
        {
            var reading = Task.Run(() =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                read(Convert.FromBase64String(file)).IfFail(error =>
                    Assert.DoesNotContain(Assert.IsType<FileError>(error).Message, char.IsControl));
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
            });
            Assert.True(reading.Wait(Patience), "The reader hangs.");
        });

    public static Fin<Model> LoadAndCheck(byte[] bytes, string name, Func<string, byte[]?>? resolver = null)
    {
        var options = new LoadOptions { Limits = Limits, Resolver = resolver, Execution = new() { Threads = 1 } };
        var result = SceneFile.Load(bytes, name, options);
        result.IfSucc(model =>
        {
            Assert.All(model.Warnings, warning => Assert.DoesNotContain(warning, char.IsControl));
            Assert.All(model.Scene.ModelTransform().Instances, part => Assert.Null(MeshCheck.FindFault(part.Mesh)));
        });
        return result;
    }

    static Gen<byte[]> Strike(byte[] file) =>
        file.Length == 0 ? Gen.Constant(file) :
        from at in Gen.Choose(0, file.Length - 1)
        from other in Gen.Choose(0, file.Length - 1)
        from length in Gen.Choose(1, 40)
        from intruder in Gen.Elements(Intruders)
        from kind in Gen.Choose(0, 6)
        select kind switch
        {
            0 => file[..at],
            1 or 2 => Spliced(file, at, 1, [(byte)(file[at] ^ 1 << length % 8)]),
            3 => Spliced(file, at, length, []),
            4 => Spliced(file, at, 0, file[other..Math.Min(file.Length, other + length)]),
            5 => Spliced(file, at, 0, intruder),
            _ => Spliced(file, at, intruder.Length, intruder),
        };

    static byte[] Spliced(byte[] file, int at, int removed, byte[] added) =>
        [.. file[..at], .. added, .. file[Math.Min(file.Length, at + removed)..]];
}
