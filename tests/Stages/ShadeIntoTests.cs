namespace Pure.Tests;

public class ShadeIntoTests
{
    /// <summary>A region that is off the grid of tiles, with some of its tiles empty.</summary>
    static readonly RenderSettings Wide = new() { Viewport = new(400, 100) { Region = new(7, 3, 390, 90) } };

    static Visibility Ring => new Scene(new Node(Shapes.Torus())).Resolve(Wide);

    [Fact]
    public void A_used_buffer_gets_the_whole_picture_and_nothing_beyond_it()
    {
        var stale = new Rgba(1, 2, 3);
        Rgba[] buffer = [.. Enumerable.Repeat(stale, 390 * 90 + 1)];
        Ring.ShadeInto(buffer, Look.Default);
        Assert.Equal([.. Ring.Shade(Look.Default).Pixels.ToArray(), stale], buffer);
    }

    [Fact]
    public void A_short_buffer_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Ring.ShadeInto(new Rgba[390 * 90 - 1], Look.Default));
}
