using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

enum Opacity { Solid, OneSided, Glass, CutOut, Halo }

enum Sheen { Satin, Metal, Phong, Glossy, Varnished, Unlit }

enum Maps { None, Color, All }

/// <summary>The recipe for a material. The seed picks its colour, its textures and the width of its strokes.</summary>
sealed record Coat(Opacity Opacity, Sheen Sheen, Maps Maps, int Seed)
{
    public static Gen<Coat> All =>
        from opacity in Gen.OneOf(Gen.Constant(Opacity.Solid), Any<Opacity>(), Any<Opacity>())
        from sheen in Any<Sheen>()
        from maps in Gen.Elements(Maps.None, Maps.None, Maps.Color, Maps.All)
        from seed in Gen.Choose(0, 99)
        select new Coat(opacity, sheen, maps, seed);

    public IEnumerable<Coat> Simpler() =>
        [this with { Opacity = Opacity.Solid }, this with { Sheen = Sheen.Satin }, this with { Maps = Maps.None }];

    public Material Build()
    {
        var random = new Random(Seed);
        var color = new Color(random.NextSingle(), random.NextSingle(), random.NextSingle());
        TextureMap? Map(Maps from = Maps.All) => Maps >= from ? Noise(random) : null;
        return new()
        {
            Color = color with { A = Opacity switch { Opacity.Glass => 0.6f, Opacity.Halo => 0.1f, _ => 1 } },
            StrokeWidth = 0.5 + random.Next(8),
            AlphaMode = Opacity == Opacity.CutOut ? AlphaMode.Mask : AlphaMode.Auto,
            SingleSided = Opacity == Opacity.OneSided,
            Halo = Opacity == Opacity.Halo ? new(color, 0.8) : null,
            ColorMap = Map(Opacity == Opacity.CutOut ? Maps.None : Maps.Color),
            Finish = Sheen switch
            {
                Sheen.Metal => new Finish.MetallicRoughness(1, 0.15) { Map = Map() },
                Sheen.Phong => new Finish.Phong(Color.Gray(0.5), 40) { Map = Map() },
                Sheen.Glossy => new Finish.SpecularGlossiness(Color.Gray(0.3), 0.7) { Map = Map() },
                Sheen.Unlit => new Finish.Unlit(),
                _ => new Finish.MetallicRoughness(0, 0.5) { Map = Map() },
            },
            Clearcoat = Sheen == Sheen.Varnished
                ? new(1, 0.2) { StrengthMap = Map(), RoughnessMap = Map(), NormalMap = Map() }
                : null,
            Emission = Color.Gray(Maps == Maps.All ? 0.2 : 0),
            EmissionMap = Map(),
            NormalMap = Map(),
            OcclusionMap = Map(),
        };
    }

    static TextureMap Noise(Random random)
    {
        var (width, height) = (random.Next(1, 20), random.Next(1, 20));
        byte Level() => (byte)random.Next(256);
        var texels = Enumerable.Range(0, width * height).Select(_ => new Rgba(Level(), Level(), Level(), Level()))
            .ToArray();
        return new(new Texture(new(width, height, texels)))
        {
            WrapU = (TextureWrap)random.Next(3),
            WrapV = (TextureWrap)random.Next(3),
            Filter = (TextureFilter)random.Next(3),
            TexCoordSet = random.Next(2),
            Transform = Matrix3x2.CreateScale(random.Next(1, 9)),
        };
    }
}
