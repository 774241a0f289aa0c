namespace Pure.Tests;

/// <summary>glTF files of one material, whose textures are each of one known colour.</summary>
static class GltfSwatches
{
    public static readonly Color[] Swatches =
        [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(1, 1, 0), new(0, 1, 1), new(1, 0, 1), Color.White, Color.Black];

    public static TextureMap Map(int swatch) => new(new Texture(Opening.Swatch(Swatches[swatch])));

    public static Material MaterialOf(string json) => Textured(json).Opened().OnlyInstance().Material;

    public static GltfBuilder Textured(string material, string attributes = "{}")
    {
        var images = Swatches.Select(color => $$"""{ "uri": "{{Opening.DataUriOf(Opening.Swatch(color))}}" }""");
        var textures = Swatches.Select((_, image) => $$"""{ "source": {{image}} }""");
        return GltfBuilder.Triangle($$"""{ "material": 0, "attributes": {{attributes}} }""").With($$"""
            { "materials": [{{material}}],
              "images": [{{string.Join(',', images)}}], "textures": [{{string.Join(',', textures)}}] }
            """);
    }
}
