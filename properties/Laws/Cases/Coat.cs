using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

enum Opacity { Solid, OneSided, Blended, CutOut, Halo }

enum Polish { Satin, Metal, Phong, Glossy, Varnished, Unlit }

/// <summary>The extensions of glTF's materials. Those from <see cref="Pane"/> on are glass, which needs rays.</summary>
enum Extension { None, Velvet, Tinted, Soap, Brushed, Pane, Solid, Prism, Everything }

enum Maps { None, Color, All }

/// <summary>The recipe for a material. The seed picks its colour, its textures and the width of its strokes.</summary>
sealed record Coat(Opacity Opacity, Polish Polish, Extension Extension, Maps Maps, int Seed)
{
    public static Gen<Coat> All =>
        from opacity in Gen.OneOf(Gen.Constant(Opacity.Solid), Any<Opacity>(), Any<Opacity>())
        from polish in Any<Polish>()
        from extension in Gen.OneOf(Gen.Constant(Extension.None), Any<Extension>())
        from maps in Gen.Elements(Maps.None, Maps.None, Maps.Color, Maps.All)
        from seed in Gen.Choose(0, 99)
        select new Coat(opacity, polish, extension, maps, seed);

    public IEnumerable<Coat> Simpler() =>
    [
        this with { Opacity = Opacity.Solid }, this with { Polish = Polish.Satin },
        this with { Extension = Extension.None }, this with { Maps = Maps.None },
    ];

    public override string ToString() => $"{Opacity}, {Polish}, extension {Extension}, maps {Maps}, seed {Seed}";

    /// <summary>Without glass or a halo, which show what lies along a line of sight.</summary>
    public Coat WithoutVolume() => this with
    {
        Extension = Extension >= Extension.Pane ? Extension.None : Extension,
        Opacity = Opacity == Opacity.Halo ? Opacity.Blended : Opacity,
    };

    public Material Build()
    {
        var random = new Random(Seed);
        var color = new Color(random.NextSingle(), random.NextSingle(), random.NextSingle());
        TextureMap? Map(Maps from = Maps.All) => Maps >= from ? Noise(random) : null;
        return Extended(color, () => Map(), new()
        {
            Color = color with { A = Opacity switch { Opacity.Blended => 0.6f, Opacity.Halo => 0.1f, _ => 1 } },
            StrokeWidth = 0.5 + random.Next(8),
            AlphaMode = Opacity == Opacity.CutOut ? AlphaMode.Mask : AlphaMode.Auto,
            SingleSided = Opacity == Opacity.OneSided,
            Halo = Opacity == Opacity.Halo ? new(color, 0.8) : null,
            ColorMap = Map(Opacity == Opacity.CutOut ? Maps.None : Maps.Color),
            Finish = Polish switch
            {
                Polish.Metal => new Finish.MetallicRoughness(1, 0.15) { Map = Map() },
                Polish.Phong => new Finish.Phong(Color.Gray(0.5), 40) { Map = Map() },
                Polish.Glossy => new Finish.SpecularGlossiness(Color.Gray(0.3), 0.7) { Map = Map() },
                Polish.Unlit => new Finish.Unlit(),
                _ => new Finish.MetallicRoughness(0, 0.5) { Map = Map() },
            },
            Clearcoat = Polish == Polish.Varnished
                ? new(1, 0.2) { StrengthMap = Map(), RoughnessMap = Map(), NormalMap = Map() }
                : null,
            Emission = Color.Gray(Maps == Maps.All ? 0.2 : 0),
            EmissionMap = Map(),
            NormalMap = Map(),
            OcclusionMap = Map(),
        });
    }

    Material Extended(Color color, Func<TextureMap?> map, Material material)
    {
        bool Has(Extension least, Extension most) =>
            (Extension >= least && Extension <= most) || Extension == Extension.Everything;
        bool isSmooth = Seed % 3 > 0 && Extension >= Extension.Pane && Polish == Polish.Satin;
        return material with
        {
            Sheen = Has(Extension.Velvet, Extension.Velvet)
                ? new(color, 0.4) { ColorMap = map(), RoughnessMap = map() }
                : null,
            Specular = Has(Extension.Tinted, Extension.Tinted)
                ? new(0.7) { Color = color, StrengthMap = map(), ColorMap = map() }
                : null,
            Iridescence = Has(Extension.Soap, Extension.Soap)
                ? new(0.9) { StrengthMap = map(), ThicknessMap = map() }
                : null,
            Anisotropy = Has(Extension.Brushed, Extension.Brushed) ? new(0.8) { Rotation = Seed, Map = map() } : null,
            Transmission = Has(Extension.Pane, Extension.Prism) ? new(0.9) { Map = map() } : null,
            Volume = Has(Extension.Solid, Extension.Prism)
                ? new(1) { AttenuationColor = color, AttenuationDistance = 2, ThicknessMap = map() }
                : null,
            Dispersion = Has(Extension.Prism, Extension.Prism) ? 1.5 : 0,
            Ior = Extension == Extension.None ? 1.5 : 1.1 + Seed / 80.0,
            Finish = isSmooth ? new Finish.MetallicRoughness(0, 0) : material.Finish,
        };
    }

    static TextureMap Noise(Random random)
    {
        int width = random.Next(1, 20);
        int height = random.Next(1, 20);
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
