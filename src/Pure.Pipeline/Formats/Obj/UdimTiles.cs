using System.Globalization;
using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>
/// A texture in several files, one for each unit square of the coordinates: the square at (u, v) is number
/// 1001 + u + 10 v. They are joined into one picture.
/// </summary>
/// <param name="Texture">The joined picture.</param>
/// <param name="Squares">How many unit squares it covers across and up.</param>
sealed record UdimTiles(Texture Texture, Vector2 Squares)
{
    const int First = 1001, Columns = 10, Rows = 10, LongestSide = 8192;

    /// <summary>The files that a name stands for, by their tiles' places; none if it is an ordinary name.</summary>
    public static Dictionary<(int U, int V), string> FilesOf(string name, ReadContext context)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string stem = Path.ChangeExtension(name, null);
        bool namesFirstTile = stem.EndsWith($".{First}", AnyCase) || stem.EndsWith($"_{First}", AnyCase);
        string pattern = namesFirstTile ? $"{stem[..^4]}<UDIM>{name[stem.Length..]}" : name;
        var files = new Dictionary<(int, int), string>();
        if (!pattern.Contains("<UDIM>", AnyCase) && !pattern.Contains("<UVTILE>", AnyCase))
            return files;
        for (int tile = 0; tile < Columns * Rows; tile++)
        {
            int u = tile % Columns, v = tile / Columns;
            string file = pattern.Replace("<UDIM>", (First + tile).ToString(CultureInfo.InvariantCulture), AnyCase)
                .Replace("<UVTILE>", FormattableString.Invariant($"u{u + 1}_v{v + 1}"), AnyCase);
            if (context.HasAsset(file))
                files[(u, v)] = file;
        }

        return namesFirstTile && files.Count == 1 ? [] : files;
    }

    /// <summary>Null if no tile can be read. A square that has no tile shows the default colour.</summary>
    public static UdimTiles? Join(Dictionary<(int U, int V), string> files, ReadContext context)
    {
        int across = files.Keys.Max(place => place.U) + 1, up = files.Keys.Max(place => place.V) + 1;
        var tiles = new TextureMap?[across * up];
        foreach (var ((u, v), file) in files)
        {
            if (context.LoadTexture(file) is { } texture)
                tiles[v * across + u] = new(texture) { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Clamp };
        }

        Picture[] pictures = [.. tiles.OfType<TextureMap>().Select(tile => tile.Texture.Picture)];
        if (pictures.Length == 0)
            return null;

        // Tiny tiles are enlarged, or filtering would blend each far into its neighbour.
        int width = Math.Clamp(pictures.Max(picture => picture.Width), 256, LongestSide / across);
        int height = Math.Clamp(pictures.Max(picture => picture.Height), 256, LongestSide / up);
        var blank = Material.Default.Color.ToRgba();
        Rgba PixelAt(int x, int y) => tiles[(up - 1 - y / height) * across + x / width]
            ?.PixelAt(new((x % width + 0.5f) / width, (y % height + 0.5f) / height)) ?? blank;
        return new(
            context.Remember(
                $"tiles {string.Join(' ', files)}", tiles.OfType<TextureMap>().First().Texture, null,
                () => context.PaintTexture(across * width, up * height, PixelAt)),
            new(across, up));
    }
}
