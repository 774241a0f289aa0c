using System.Numerics;
using Pure.Pipeline.Internal.Simd;
using static Pure.Tests.Wall;

namespace Pure.Tests;

public class TexturingTests
{
    static readonly Rgba Black = new(0, 0, 0), White = new(255, 255, 255);

    public static IEnumerable<object[]> Samplers =>
        from filter in Enum.GetValues<TextureFilter>()
        from wrap in Enum.GetValues<TextureWrap>()
        from size in new (int Width, int Height)[] { (4, 4), (5, 3), (1, 7) }
        select new object[] { filter, wrap, size.Width, size.Height };

    [Theory, MemberData(nameof(Samplers))]
    public void A_magnified_texture_of_any_size_is_filtered_in_linear_light_and_wrapped(
        TextureFilter filter, TextureWrap wrap, int width, int height)
    {
        var other = (TextureWrap)(((int)wrap + 1) % 3);
        var threeTimes = Matrix3x2.CreateScale(3) * Matrix3x2.CreateTranslation(-1, -1);
        var map =
            MapOf(width, height, Motley) with { Filter = filter, WrapU = wrap, WrapV = other, Transform = threeTimes };
        Vec3 Texel(double x, double y) =>
            Rgb(Motley(Wrapped((int)Math.Floor(x), width, wrap), Wrapped((int)Math.Floor(y), height, other)));
        Of(Flat with { ColorMap = map }).Render(Perspective).Shows(point =>
        {
            var (x, y) = ((0.5 + 0.75 * point.X) * width, (0.5 - 0.75 * point.Y) * height);
            Vec3 Row(double row) => Mix(Texel(x - 0.5, row), Texel(x + 0.5, row), x - 0.5 - Math.Floor(x - 0.5));
            return filter == TextureFilter.Nearest
                ? Texel(x, y)
                : Mix(Row(y - 0.5), Row(y + 0.5), y - 0.5 - Math.Floor(y - 0.5));
        });
    }

    [Fact]
    public void A_texture_seen_texel_for_pixel_comes_back_unchanged()
    {
        var map = MapOf(Across, Across, Motley);
        Assert.Equal(
            map.Texture.Picture, Of(Flat with { ColorMap = map }).Render(Perspective with { Look = Look.Default }));
    }

    [Fact]
    public void A_texture_is_perspective_correct_on_a_floor_that_runs_behind_the_eye()
    {
        var map = MapOf(16, 16, Motley) with { Filter = TextureFilter.Nearest };
        var floor = new Node(Shapes.Plane(16, 16), Flat with { ColorMap = map }).Moved(0, -1, 0);
        new Scene(floor).Render(Perspective).Shows(point =>
        {
            var hit = Eye + (point - Eye) / -point.Y;
            bool isClear =
                point.Y < 0 && hit.Z > -8 && new[] { hit.X, hit.Z }.All(at => Math.Abs(at - Math.Round(at)) > 1e-3);
            return isClear ? Rgb(Motley((int)(hit.X + 8), (int)(hit.Z + 8))) : null;
        });
    }

    [Theory]
    [InlineData(1), InlineData(1.25), InlineData(1.5), InlineData(2)]
    public void Trilinear_filtering_blends_two_levels_by_the_logarithm_of_the_scale(float texelsPerPixel)
    {
        // Stripes one texel wide are a triangle wave at level 0 and an even grey at level 1.
        var stripes = MapOf(Across, Across, (x, _) => x % 2 == 0 ? Black : White);
        Of(Flat with { ColorMap = stripes with { Transform = Matrix3x2.CreateScale(texelsPerPixel) } })
            .Render(Perspective)
            .Shows(point =>
            {
                double wave = Math.Abs(Math.IEEERemainder((point.X + 2) / PixelSize * texelsPerPixel - 0.5, 2));
                return Mix(One * wave, One / 2, Math.Log2(texelsPerPixel));
            });
    }

    [Theory]
    [InlineData(8, 8), InlineData(7, 5), InlineData(33, 1), InlineData(3, 100)]
    public void From_afar_a_texture_of_any_size_is_the_mean_of_its_light(int width, int height)
    {
        var map = MapOf(width, height, Motley) with { Transform = Matrix3x2.CreateScale(200) };
        var sum = map.Texture.Picture.Pixels.ToArray().Aggregate(default(Vec3), (all, texel) => all + Rgb(texel));
        Of(Flat with { ColorMap = map }).Render(Perspective).Shows(_ => sum / (width * height));
    }

    [Fact]
    public void A_chequered_floor_fades_to_grey_towards_the_horizon_with_no_moire()
    {
        Picture Floor(TextureFilter filter)
        {
            var squares = MapOf(32, 32, (x, y) => x / 16 == y / 16 ? Black : White);
            var map = squares with { Filter = filter, Transform = Matrix3x2.CreateScale(4000) };
            return new Scene(new Node(Shapes.Plane(2000, 2000), Flat with { ColorMap = map }).Moved(0, -1, 0))
                .Render(Perspective with { Sampling = Sampling.Default });
        }

        // At a distance d a pixel is d² / 64 long, so beyond d = 6 it holds a whole period of half a unit.
        Floor(TextureFilter.Trilinear).Shows(point => point.Y is < -PixelSize and > -4.0 / 6 ? One / 2 : null);
        var unfiltered = Floor(TextureFilter.Bilinear);
        Assert.Contains(Enumerable.Range(0, Across), x => unfiltered[x, 36].R < 100);
    }

    [Fact]
    public void A_map_can_use_the_second_set_of_coordinates()
    {
        var quarters = MapOf(2, 2, Motley) with { Filter = TextureFilter.Nearest };
        var mesh = Square() with { SecondTexCoords = [new(1, 0), new(0, 0), new(0, 1), new(1, 1)] };
        var material = Flat with
        {
            Color = Color.Gray(0.5),
            ColorMap = quarters,
            Emission = Color.Gray(0.25),
            EmissionMap = quarters with { TexCoordSet = 1 },
        };
        new Scene(new Node(mesh, material)).Render(Perspective).Shows(point =>
        {
            var (x, y) = (point.X > 0 ? 1 : 0, point.Y < 0 ? 1 : 0);
            return Rgb(Motley(x, y)) / 2 + Rgb(Motley(1 - x, 1 - y)) / 4;
        });
    }

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.Lambert)]
    public void An_occlusion_map_dims_ambient_light_and_no_other(Lighting lighting) =>
        Of(Chalk with { OcclusionMap = MapOf(new(51, 255, 255)), OcclusionStrength = 0.5 })
            .Render(Perspective.Under(
                lighting, new AmbientLight(new(1, 0, 0)), new DirectionalLight(Vec3.UnitZ, new(0, 0.8f, 0))))
            .Shows(_ => new Vec3(1 + 0.5 * (0.2 - 1), 0.8, 0));

    static Rgba Motley(int x, int y) =>
        new((byte)(37 * x + 101 * y + 20), (byte)(250 - 83 * x), (byte)(59 * y + 7 * x * y));

    static int Wrapped(int index, int size, TextureWrap wrap)
    {
        int within = (index % (2 * size) + 2 * size) % (2 * size);
        return wrap switch
        {
            TextureWrap.Clamp => Math.Clamp(index, 0, size - 1),
            TextureWrap.Repeat => within % size,
            _ => Math.Min(within, 2 * size - 1 - within),
        };
    }
}
