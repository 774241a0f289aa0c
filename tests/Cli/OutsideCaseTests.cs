using System.Text.Json;
using Xunit.Abstractions;

namespace Pure.Tests;

/// <summary>Our pictures against other renderers'. Each folder's <c>cases.json</c> gives the arguments.</summary>
public sealed class OutsideCaseTests(ITestOutputHelper log) : IDisposable
{
    readonly Workshop shop = new();

    public static TheoryData<string> Cases(string folder) =>
        OutsideData.ReasonToSkip is null ? [.. Read(folder).Select(each => each["image"])] : [folder];

    public void Dispose() => shop.Dispose();

    [OutsideTheory]
    [MemberData(nameof(Cases), "llvmpipe")]
    public void Depths_agree_with_llvmpipe(string image)
    {
        var ours = ImageFile.LoadLinear(Render(image)).ThrowIfFail();
        var pairs = Pairs(ours, ImageFile.LoadLinear(OutsideData.PathOf(image)).ThrowIfFail());
        int differing = pairs.Count(pair => Math.Abs(pair.Ours.R - pair.Theirs.R) > 0.001 * pair.Theirs.R);
        Assert.InRange(Noted(image, (double)differing / pairs.Length), 0, 0.001);
    }

    [OutsideTheory]
    [MemberData(nameof(Cases), "khronos")]
    public void Outlines_agree_with_the_Khronos_viewer(string image)
    {
        var covered = Pixels(image).Select(pair => (Ours: pair.Ours.A > 127, Theirs: pair.Theirs.A > 127)).ToArray();
        double both = covered.Count(pair => pair.Ours && pair.Theirs);
        Assert.InRange(Noted(image, both / covered.Count(pair => pair.Ours || pair.Theirs)), 0.97, 1);
    }

    [OutsideTheory]
    [MemberData(nameof(Cases), "cycles")]
    public void Light_agrees_with_Cycles(string image)
    {
        static double Error(Rgba a, Rgba b) => (Math.Abs(a.R - b.R) + Math.Abs(a.G - b.G) + Math.Abs(a.B - b.B)) / 3.0;
        var covered = Pixels(image).Where(pair => pair.Ours.A == 255 && pair.Theirs.A == 255);
        Assert.InRange(Noted(image, covered.Average(pair => Error(pair.Ours, pair.Theirs))), 0, 10);
    }

    static Dictionary<string, string>[] Read(string folder) =>
        JsonSerializer.Deserialize<Dictionary<string, string>[]>(
            File.ReadAllText(OutsideData.PathOf($"{folder}/cases.json")))!;

    static (T Ours, T Theirs)[] Pairs<T>(PixelMap<T> ours, PixelMap<T> theirs) where T : unmanaged, IEquatable<T>
    {
        Assert.Equal((theirs.Width, theirs.Height), (ours.Width, ours.Height));
        return [.. ours.ToArray().Zip(theirs.ToArray())];
    }

    (Rgba Ours, Rgba Theirs)[] Pixels(string image) => Pairs(
        ImageFile.Load(Render(image)).ThrowIfFail().Pixels,
        ImageFile.Load(OutsideData.PathOf(image)).ThrowIfFail().Pixels);

    byte[] Render(string image)
    {
        var found = Read(image.Split('/')[0]).Single(each => each["image"] == image);
        string[] light = found.TryGetValue("environment", out string? file)
            ? ["--environment", OutsideData.PathOf(file)]
            : [];
        string line = $"render {found["args"]} -o - --format {Path.GetExtension(image)[1..]}";
        return shop.Run(line, [OutsideData.PathOf(found["model"]), .. light]).Succeeded().Bytes;
    }

    double Noted(string image, double figure)
    {
        log.WriteLine($"{image}: {figure:G4}");
        return figure;
    }
}
