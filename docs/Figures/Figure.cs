using System.Text;

namespace Pure.Figures;

/// <summary>A file of the docs and the way to make it.</summary>
sealed record Figure(string FileName, Func<byte[]> Make)
{
    public string Folder { get; init; } = "docs/images";

    /// <summary>A picture in the format that the name's extension gives.</summary>
    public static Figure Of(string fileName, Func<Picture> draw) =>
        new(fileName, () => draw().Encode(ImageFile.FormatOf(fileName).Single()));

    /// <summary>Text such as SVG.</summary>
    public static Figure Of(string fileName, Func<string> write) =>
        new(fileName, () => Encoding.UTF8.GetBytes(write()));
}
