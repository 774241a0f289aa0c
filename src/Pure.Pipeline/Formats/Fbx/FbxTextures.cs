using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Finds the image of a texture, which a <c>Video</c> object may hold, and the way it is laid on.</summary>
sealed class FbxTextures(FbxDocument document, ReadContext context)
{
    const int LongestChain = 8;

    readonly Dictionary<FbxObject, ImageSource?> images = [];

    /// <summary>An image is embedded only once, however many objects name its file.</summary>
    Dictionary<string, ImageSource> Embedded => field ??= ReadEmbedded();

    /// <summary>Of layers, and of the nodes of a shader graph, it takes the first image.</summary>
    public MapDraft? MapOf(FbxObject? texture, string? secondUvSet)
    {
        if (texture is null)
            return null;
        string name = texture.Name;
        for (int step = 0; step < LongestChain && texture is not null; step++)
        {
            if (ImageOf(texture) is { } image)
                return Placed(image, texture, secondUvSet);
            var inputs = texture.Members.FindAll(link => link.Object.Class is "Texture" or "LayeredTexture");
            if (inputs.DistinctBy(link => link.Object).Count() > 1)
                context.Warn($"of the layers of the texture {Wording.Quote(name)} only the first is drawn");
            texture = inputs.FirstOrDefault().Object;
        }

        context.Warn($"left out the texture {Wording.Quote(name)}, which has no image");
        return null;
    }

    static MapDraft Placed(ImageSource image, FbxObject texture, string? secondUvSet)
    {
        TextureWrap Wrap(string name) => texture.Number(name, 0) == 1 ? TextureWrap.Clamp : TextureWrap.Repeat;
        var scale = texture.Vector("Scaling", new(1, 1, 1));
        var swap = texture.Number("UVSwap", 0) != 0
            ? new(Vec3.UnitY, Vec3.UnitX, Vec3.UnitZ, default)
            : Transform.Identity;
        var placing = swap.Then(Transform.Scale(scale.X, scale.Y, 1))
            .Then(Transform.Rotate(Vec3.UnitZ, texture.Vector("Rotation").Z))
            .Then(Transform.Translate(texture.Vector("Translation")));
        return new(image, decoded => new(decoded)
        {
            WrapU = Wrap("WrapModeU"),
            WrapV = Wrap("WrapModeV"),
            TexCoordSet = texture.Text("UVSet") == secondUvSet ? 1 : 0,
            Transform = TexturePlacing.From(placing),
        });
    }

    static IEnumerable<string> PathsIn(FbxObject holder) =>
        new[] { holder.Record.TextOf("RelativeFilename"), holder.Record.TextOf("FileName") }.Where(path => path != "");

    ImageSource? ImageOf(FbxObject texture)
    {
        if (images.TryGetValue(texture, out var known))
            return known;
        string[] paths = [.. texture.MembersOf("Video").Prepend(texture).SelectMany(PathsIn)];
        var image = paths.Select(Embedded.GetValueOrDefault).FirstOrDefault(each => each is not null)
            ?? (paths.Length == 0 ? null : new(Array.Find(paths, context.HasAsset) ?? paths[0], null));
        images[texture] = image;
        return image;
    }

    Dictionary<string, ImageSource> ReadEmbedded()
    {
        var embedded = new Dictionary<string, ImageSource>();
        foreach (var video in document.All("Video"))
        {
            if (ContentOf(video) is not [_, ..] bytes)
                continue;
            var image = new ImageSource(PathsIn(video).FirstOrDefault(video.Name), bytes);
            foreach (string path in PathsIn(video))
                embedded.TryAdd(path, image);
        }

        return embedded;
    }

    /// <summary>A text file has it in one or more strings of base64.</summary>
    byte[] ContentOf(FbxObject video)
    {
        var pieces = video.Record["Content"]?.Values ?? [];
        try
        {
            return pieces is [{ Content: byte[] whole }]
                ? whole
                : [.. pieces.SelectMany(piece => piece.Content as byte[] ?? Convert.FromBase64String(piece.Text))];
        }
        catch (FormatException)
        {
            context.Warn($"the embedded image {Wording.Quote(video.Name)} is not valid base64");
            return [];
        }
    }
}
