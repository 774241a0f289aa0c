namespace Pure.Tests;

public class WorkedExampleTests
{
    /// <summary>Shows the point (x, −y) at the centre of the pixel (x, y).</summary>
    static readonly RenderSettings Grid = Easel.Front with
    {
        Viewport = new(24, 16),
        Shot = new(Camera.LookAt(new(11.5, -7.5, 0), new(11.5, -7.5, -1)), Projection.Orthographic(16, 1.5)),
    };

    [Fact]
    public void The_rasterizer_covers_the_pixels_that_the_integer_fill_gives_the_jagged_polygon()
    {
        var corners = Written.Pixels(
            "(1,12) (5,10) (8,10) (10,6) (13,12) (16,12) (18,14) (20,13) (20,8) (17,8) (21,4) (17,0) (15,2) (13,2) "
            + "(11,0) (9,4) (7,2) (5,2) (1,0) (5,4) (1,8)");
        var polygon = Mesh.FromPolygons([[.. corners.Select(corner => At(corner.X, corner.Y, 1))]]);
        var ids = new Scene(new Node(polygon)).Resolve(Grid).Ids();
        Assert.Equal(IntegerFill.Runs(corners).SelectMany(run => run.Pixels()), ids.Where(id => id == 1));
    }

    [Fact]
    public void Of_two_triangles_that_cut_each_other_the_z_buffer_shows_the_nearer_part_of_each()
    {
        var level = Mesh.FromPolygons([[At(0, 1, 5), At(0, 7, 5), At(6, 7, 5)]]);
        var steep = Mesh.FromPolygons([[At(0, 1, 2), At(0, 6, 7), At(5, 1, 7)]]);
        var seen = new Scene(new Node(level), new Node(steep)).Resolve(Grid);
        var ids = seen.Ids();
        var depths = seen.Depths();
        var shared = ids.Where(id => id > 0).Where(p => seen.Coverage.FragmentsAt(p.X, p.Y).Length == 2).ToList();

        Assert.Equal(Written.Pixels("(0,2) (0,3) (1,3) (0,4) (1,4) (0,5)"), shared);
        Assert.All(shared, p => Assert.Equal(Math.Min(5, p.X + p.Y + 1), depths[p.X, p.Y], 1e-4));
        Assert.All(shared.Where(p => p.X + p.Y != 4), p => Assert.Equal(p.X + p.Y < 4 ? 2 : 1, ids[p.X, p.Y]));
    }

    static Point3 At(int x, int y, int depth) => new(x, -y, -depth);
}
