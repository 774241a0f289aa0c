using System.Globalization;
using System.Text;

namespace Pure.Tests;

/// <summary>What the tests of FBX and COLLADA ask of a scene.</summary>
static class Placed
{
    /// <summary>Three numbers for each corner. The tolerance covers the sampling of clips.</summary>
    public static void At(string expected, Scene scene) => Assert.Equal(
        expected.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
        scene.Corners().SelectMany(corner => new[] { corner.X, corner.Y, corner.Z }),
        (a, b) => Math.Abs(a - b) < 2e-3);

    public static void SameInAnyEncodingAndLineEnding(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode];
        string[] endings = ["\n", "\r\n", "\r"];
        var scenes = from encoding in encodings
                     from ending in endings
                     let bytes = encoding.GetBytes(text.ReplaceLineEndings(ending))
                     select encoding.GetPreamble().Concat(bytes).ToArray().Opened().Scene;
        Assert.All(scenes, scene => Assert.Equal(text.Opened().Scene, scene));
    }
}
