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
            double x = (0.5 + 0.75 * point.X) * width;
            double y = (0.5 - 0.75 * point.Y) * height;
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
        var map = MapOf(width, height, Motley) with { Transform = Matrix3x2.CreateScale(20_000) };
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

        // At a distance d a pixel is d² / 64 long and d / 64 wide, and the squares repeat every half unit.
        static double ExactMean(int x, int y) => Enumerable.Range(0, 64 * 64).Average(i =>
        {
            var point = At(x, y) + new Vec3(i % 64 - 31.5, i / 64 - 31.5, 0) * (PixelSize / 64);
            var hit = Eye + (point - Eye) / -point.Y;
            return Math.Abs(Math.Floor(4 * hit.X) + Math.Floor(4 * hit.Z)) % 2;
        });
        var filtered = Floor(TextureFilter.Trilinear);
        filtered.Shows(point => point.Y is < -PixelSize and > -4.0 / 32 ? One / 2 : null);

        // Where a pixel is longer than a period, there is no more pattern than in the exact mean of each pixel.
        var far = Pixels.Where(pixel => At(pixel.X, pixel.Y).Y is < -PixelSize and > -4.0 / 6).ToList();
        double Pattern(Func<int, int, double> light) => far.Sum(pixel => Math.Pow(light(pixel.X, pixel.Y) - 0.5, 2));
        Assert.InRange(Pattern((x, y) => Rgb(filtered[x, y]).X), 0, Pattern(ExactMean));
        var unfiltered = Floor(TextureFilter.Bilinear);
        Assert.Contains(Enumerable.Range(0, Across), x => unfiltered[x, 36].R < 100);
    }

    [Theory]
    [InlineData(0), InlineData(45), InlineData(90), InlineData(200)]
    public void Stripes_stay_sharp_where_a_pixel_is_long_along_them_and_blend_where_it_is_long_across(double degrees)
    {
        // The pixel is one texel wide and twelve long, in any direction on the screen.
        var turn = Matrix3x2.CreateRotation((float)double.DegreesToRadians(degrees));
        Picture Drawn(Func<int, int, Rgba> texel, TextureFilter filter) => Of(Flat with
        {
            ColorMap = MapOf(Across, Across, texel) with
            {
                Filter = filter,
                Transform = turn * Matrix3x2.CreateScale(0.8f, 12),
            },
        }).Render(Perspective);

        static Rgba Along(int x, int y) => x / 2 % 2 == 0 ? Black : White;
        var sharp = Drawn(Along, TextureFilter.Bilinear);
        var filtered = Drawn(Along, TextureFilter.Trilinear);
        Assert.All(Pixels, at => Assert.Equal(Rgb(sharp[at.X, at.Y]).X, Rgb(filtered[at.X, at.Y]).X, 0.01));
        var across = Drawn((x, y) => Along(y, x), TextureFilter.Trilinear);
        Assert.All(Pixels, at => Assert.Equal(0.5, Rgb(across[at.X, at.Y]).X, 0.02));
    }

    [Theory]
    [InlineData(63, 64), InlineData(126, 127), InlineData(256, 190)]
    public void A_large_texture_has_no_seams(int width, int height)
    {
        // Half a texel off, each pixel is the mean of four texels, and those at the edges wrap around.
        var map = MapOf(width, height, Motley) with
        {
            Transform = Matrix3x2.CreateTranslation(0.5f / width, 0.5f / height),
        };
        var picture = Of(Flat with { ColorMap = map }).Render(Perspective with { Viewport = new(width, height) });
        Vec3 Texel(int x, int y) => Rgb(Motley(x % width, y % height));
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
                picture.Shows(x, y, (Texel(x, y) + Texel(x + 1, y) + Texel(x, y + 1) + Texel(x + 1, y + 1)) / 4);
        }
    }

    [Theory]
    [InlineData(2), InlineData(4), InlineData(8)]
    public void Each_mip_level_is_the_mean_light_and_alpha_of_what_it_covers(int side)
    {
        // Only one corner has any alpha, and it must not matter which pages are made first.
        static Rgba Texel(int x, int y) => Motley(x, y) with { A = (byte)(Math.Min(x, y) < 100 ? 255 : 128 + x % 99) };
        var map = MapOf(side * Across, side * Across, Texel);
        var picture = Of(Flat with { ColorMap = map, AlphaMode = AlphaMode.Blend }).Render(Perspective);
        foreach (var (x, y) in Pixels)
        {
            var under = Enumerable.Range(0, side * side).Select(i => Texel(side * x + i % side, side * y + i / side));
            var light = under.Aggregate(default(Vec3), (sum, texel) => sum + Rgb(texel)) / (side * side);
            picture.Shows(x, y, light, under.Average(texel => texel.A / 255.0));
        }
    }

    [Theory]
    [InlineData(1, 255, 0), InlineData(2, 0, 255), InlineData(8, 0, 255)]
    public void A_texture_can_bring_its_own_mip_levels(float texelsPerPixel, byte red, byte green)
    {
        static Picture Plain(int side, Color color) => new(side, side, (_, _) => color);
        var texture = new Texture(Plain(Across, new(1, 0, 0)), [Plain(Across / 2, new(0, 1, 0))]);
        var map = new TextureMap(texture) { Transform = Matrix3x2.CreateScale(texelsPerPixel) };
        Of(Flat with { ColorMap = map }).Render(Perspective).Shows(_ => Rgb(new Rgba(red, green, 0)));
        Assert.NotEqual(texture, new(texture.Picture));
        Assert.Equal(new(texture.Picture), texture with { Picture = texture.Picture });
        Assert.Throws<ArgumentException>(() => new Texture(texture.Picture, [texture.Picture]));
    }

    [Fact]
    public void A_pixelated_map_is_blocky_up_close_and_smooth_from_afar()
    {
        Picture Drawn(TextureMap map) => Of(Flat with { ColorMap = map }).Render(Perspective);
        var near = MapOf(5, 3, Motley);
        Assert.Equal(Drawn(near with { Filter = TextureFilter.Nearest }), Drawn(near with { IsPixelated = true }));
        var far = MapOf(200, 300, Motley);
        Assert.Equal(Drawn(far), Drawn(far with { IsPixelated = true }));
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
            int x = point.X > 0 ? 1 : 0;
            int y = point.Y < 0 ? 1 : 0;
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

    /// <summary>Equal sizes let occlusion share its texels with roughness; others do not.</summary>
    [Theory]
    [InlineData(128), InlineData(64)]
    public void Occlusion_and_metalness_each_come_from_their_own_map(int side)
    {
        var occlusion = MapOf(side, side, (_, y) => new((byte)(2 * y < side ? 51 : 255), 0, 0));
        var metalness = MapOf(128, 128, (x, _) => new(0, 0, (byte)(x < 64 ? 255 : 0)));
        var material = new Material
        {
            Color = new(1, 0, 0),
            Ior = 1,
            OcclusionMap = occlusion,
            Finish = new Finish.MetallicRoughness(1, 1) { Map = metalness },
        };

        // Red metal and red paint both give back all of an even red light. Only the paint takes a lamp's.
        var lamp = new DirectionalLight(new(0, 1, 1), new(0.1f, 0, 0));
        Of(material).Render(Wall.Parallel.Under(Lighting.Pbr, new AmbientLight(new(0.5f, 0, 0)), lamp)).Shows(
            point => Vec3.UnitX * ((point.Y > 0 ? 0.1 : 0.5) + (point.X > 0 ? 0.1 * Math.Sqrt(0.5) : 0)));
    }

    /// <summary>Coarse levels are made in one way if finer pages are in use, and in another if none is.</summary>
    [Fact]
    public void A_picture_does_not_depend_on_which_pages_were_made_before()
    {
        static TextureMap Patchy() => MapOf(514, 390, (x, y) => x < 300 ? new(9, 90, 200) : Motley(x, y));
        static Picture Drawn(TextureMap map, int side) =>
            Of(Flat with { ColorMap = map }).Render(Wall.Parallel with { Viewport = new(side, side) });
        var used = Patchy();
        Drawn(used, 300);
        Assert.Equal(Drawn(Patchy(), 100), Drawn(used, 100));
    }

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
