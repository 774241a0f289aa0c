using System.Globalization;

namespace Pure.Tests;

/// <summary>The box reaches from (0, 0, 0) to (2, 1, 4), so what each camera sees of it is known.</summary>
public sealed class CameraOptionTests : IDisposable
{
    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("--view front", 2.0 / 1)]
    [InlineData("--view left", 4.0 / 1)]
    [InlineData("--view top", 2.0 / 4)]
    [InlineData("--orbit -90,0", 4.0 / 1)]
    [InlineData("--view front --up z", 2.0 / 4)]
    [InlineData("--view front --up -x", 1.0 / 2)]
    [InlineData("--eye -9,0.5,2", 4.0 / 1)]
    public void A_parallel_view_shows_the_sides_that_face_it(string options, double widthOverHeight)
    {
        var outline = Outline(Depths($"--size 200 --projection orthographic {options}"));
        Assert.Equal(180, Math.Max(outline.Width, outline.Height), tolerance: 1.0);
        Assert.Equal(widthOverHeight, (double)outline.Width / outline.Height, tolerance: widthOverHeight / 30);
    }

    [Theory]
    [InlineData("--eye 1,0.5,10 --target 1,0.5,0", 6)]
    [InlineData("--eye -3,0.5,2", 3)]
    [InlineData("--orbit 0,90,5", 4.5)]
    [InlineData("--eye 1,0.5,10 --near 7", 10)]
    [InlineData("--eye 1,0.5,10 --far 5", 0)]
    [InlineData("--eye 1,0.5,2 --target 1,0.5,0 --cull none", 2)]
    [InlineData("--eye 1,0.5,2 --target 1,0.5,0 --cull back", 0)]
    public void The_middle_pixel_has_the_depth_of_the_face_ahead(string options, double depth) =>
        Assert.Equal(depth, Depths($"--size 9 {options}")[4, 4], tolerance: 1e-3);

    [Fact]
    public void The_field_of_view_is_vertical()
    {
        // At 90° and a distance of 1, a unit is half the picture's height.
        Assert.Equal(new(40, 10, 40, 20), Outline(Depths("--size 120x40 --eye 1,0.5,5 --fov 90")));
    }

    [Theory]
    [InlineData("1,0,0,0,0,1,0,0,0,0,1,5")]
    [InlineData("1,0,0,0,0,1,0,0,0,0,1,5,0,0,0,1")]
    [InlineData("1 0 0 0 0 1 0 0 0 0 1 5")]
    public void A_calibrated_camera_puts_corners_where_OpenCV_does(string pose)
    {
        // The near face is at z = 5, so u = 100 x / 5 + 9.5 and v = 50 y / 5 + 19.5.
        var depths = Depths($"--size 64x48 --pose {pose} --intrinsics 100,50,9.5,19.5");
        Assert.Equal(new(10, 20, 40, 10), Outline(depths));
        Assert.Equal(5, depths[20, 25], tolerance: 1e-3);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Locale_letter_case_and_spelling_change_nothing(string locale)
    {
        var plain = shop.Run("render ~/box.obj -o - --size 24x16 --orbit -30.5,10 --lighting blinn-phong");
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new(locale);
            var odd = shop.Run("RENDER --SIZE=24X16 --ORBIT −30.5,1e1 --LIGHTING BlinnPhong -O - ~/box.obj");
            Assert.Equal(plain.Succeeded().Bytes, odd.Succeeded().Bytes);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_camera_that_the_file_lacks_is_named() =>
        shop.Run("render ~/box.obj -o - --camera hero").Failed(1, "box.obj", "no camera 'hero'");

    static PixelRect Outline(PixelMap<float> depths)
    {
        var covered = depths.ToArray().Index().Where(pixel => pixel.Item > 0)
            .Select(pixel => (X: pixel.Index % depths.Width, Y: pixel.Index / depths.Width)).ToArray();
        var (left, top) = (covered.Min(pixel => pixel.X), covered.Min(pixel => pixel.Y));
        return new(left, top, covered.Max(pixel => pixel.X) - left + 1, covered.Max(pixel => pixel.Y) - top + 1);
    }

    PixelMap<float> Depths(string options) =>
        ImageFile.LoadLinear(shop.Run($"render ~/box.obj -o - --pass depth --format pfm {options}").Succeeded().Bytes)
            .ThrowIfFail().Map(color => color.R);
}
