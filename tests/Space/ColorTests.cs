namespace Pure.Tests;

public class ColorTests
{
    [Theory]
    [InlineData("#ff8800", "#ff8800")]
    [InlineData(" F80 ", "#ff8800")]
    [InlineData("#f808", "#ff880088")]
    [InlineData("12345678", "#12345678")]
    [InlineData("RebeccaPurple", "#663399")]
    [InlineData("LIGHTGREY", "#d3d3d3")]
    [InlineData("transparent", "#00000000")]
    public void Colours_are_read_as_CSS_writes_them(string text, string hex) =>
        Assert.Equal(hex, Color.Parse(text).ThrowIfFail().ToRgba().ToString());

    [Theory]
    [InlineData("")]
    [InlineData("#12345")]
    [InlineData("#ggg")]
    [InlineData("ButtonFace")]
    public void Anything_else_is_no_colour(string text) => Assert.True(Color.Parse(text).IsFail);

    [Fact]
    public void Every_level_survives_the_way_to_linear_light_and_back() => Assert.All(
        Enumerable.Range(0, 256).Select(level => new Rgba((byte)level, (byte)(255 - level), 0, (byte)level)),
        pixel => Assert.Equal(pixel, pixel.ToColor().ToRgba()));

    [Fact]
    public void Half_the_light_is_level_188_and_half_the_level_a_fifth_of_the_light()
    {
        Assert.Equal(new(188, 188, 188), Color.Black.Lerp(Color.White, 0.5).ToRgba());
        Assert.Equal(0.21404, Color.FromSrgb(0.5, 0.5, 0.5).Luminance, 1e-5);
    }

    [Fact]
    public void Light_out_of_range_is_cut_off() =>
        Assert.Equal(new(0, 255, 0), new Color(-1, float.PositiveInfinity, float.NaN, 7).ToRgba());
}
