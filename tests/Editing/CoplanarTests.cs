using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Faces that lie in one plane, with their corners rounded as a file's are.</summary>
public class CoplanarTests
{
    static readonly Material Red = Flat with { Color = new(1, 0, 0) };
    static readonly Material Green = Flat with { Color = new(0, 1, 0) };
    static readonly Material Blue = Flat with { Color = new(0, 0, 1) };

    /// <summary>The tilt in degrees, the distance from the origin, and whether the view is parallel.</summary>
    public static TheoryData<double, double, bool> Placings => new()
    {
        { 0, 0, false }, { 1, 0, true }, { 17, 3, false }, { 45, 100, true }, { 63, 1000, false }, { 80, 20, false },
    };

    [Theory]
    [MemberData(nameof(Placings))]
    public void A_label_shows_whole_on_its_wall(double tilt, double distance, bool isParallel)
    {
        var (placing, settings) = Arrange(tilt, distance, isParallel);
        var wall = Panel(1.5, cuts: 1, Red, placing);
        var label = Panel(0.8, cuts: 3, Green, placing);
        var stamp = Panel(0.3, cuts: 2, Blue, placing);
        AssertShows(Painted(settings, wall, label, stamp), settings, wall, label, stamp);
    }

    [Theory]
    [MemberData(nameof(Placings))]
    public void Of_two_sides_the_front_shows_however_they_are_cut(double tilt, double distance, bool isParallel)
    {
        var (placing, settings) = Arrange(tilt, distance, isParallel);
        var turned = Transform.Rotate(Vec3.UnitY, 180).Then(placing);
        foreach (var (near, far) in new[] { (Red, Green), (Green, Red) })
        {
            Node[] sides = [Panel(1.5, cuts: 5, far, turned), Panel(1.5, cuts: 2, near, placing)];
            AssertShows(Painted(settings, sides), settings, sides);
        }
    }

    [Fact]
    public void A_label_does_not_show_through_its_wall_from_behind()
    {
        var (placing, settings) = Arrange(30, 10, isParallel: false);
        var turned = Transform.Rotate(Vec3.UnitY, 180).Then(placing);
        var wall = Panel(1.5, cuts: 1, Red, turned);
        AssertShows(new Scene(wall).Render(settings), settings, wall, Panel(0.8, cuts: 3, Green, turned));
    }

    [Fact]
    public void A_label_just_behind_its_wall_stays_hidden()
    {
        var (placing, settings) = Arrange(30, 10, isParallel: false);
        var wall = Panel(1.5, cuts: 1, Red, placing);
        var label = Panel(0.8, cuts: 3, Green, Transform.Translate(0, 0, -0.005).Then(placing));
        AssertShows(new Scene(wall).Render(settings), settings, wall, label);
    }

    [Fact]
    public void A_file_is_layered_as_it_is_loaded_unless_that_is_turned_off()
    {
        const string File = """
            v -2 -2 -1 1 0 0
            v 2 -2 -0.2 1 0 0
            v 2 2 1 1 0 0
            v -2 2 0.2 1 0 0
            v -1 -1 -0.5 0 1 0
            v 1 -1 -0.1 0 1 0
            v 1 1 0.5 0 1 0
            v -1 1 0.1 0 1 0
            f 5 6 7 8
            f 1 2 3 4
            """;
        File.Opened().Scene.Render(Wall.Parallel.Under(Lighting.Unlit))
            .Shows(point => point.FromCenter() < 1 ? new Vec3(0, 1, 0) : new Vec3(1, 0, 0));
        var plain = File.Opened(new() { LayersCoplanarFaces = false }).Scene;
        Assert.NotEqual(File.Opened().Scene, plain);
        Assert.Equal(File.Opened().Scene, plain.WithCoplanarFacesLayered());
    }

    /// <summary>The layered scene gives the same picture in any order of its parts and of their faces.</summary>
    static void AssertShows(Picture expected, RenderSettings settings, params Node[] parts)
    {
        static Node Backwards(Node part) => part with
        {
            Mesh = part.Mesh! with { Indices = [.. part.Mesh.Indices.Chunk(4).Reverse().SelectMany(face => face)] },
        };
        Assert.InRange(expected.Covered(), 100, Across * Across);
        Assert.All(
            [parts, [.. parts.Reverse().Select(Backwards)]],
            (Node[] order) => Assert.Equal(expected, new Scene(order).WithCoplanarFacesLayered().Render(settings)));
    }

    /// <summary>Each part drawn alone, and laid over those before it.</summary>
    static Picture Painted(RenderSettings settings, params Node[] parts)
    {
        var layers = Array.ConvertAll(parts, part => new Scene(part).Render(settings));
        return new(new PixelMap<Rgba>(
            Across, Across, (x, y) => layers.Select(layer => layer[x, y]).LastOrDefault(pixel => pixel.A > 0)));
    }

    static (Transform Placing, RenderSettings Settings) Arrange(double tilt, double distance, bool isParallel)
    {
        var offset = new Vec3(0.6, -0.48, 0.64) * distance;
        var settings = isParallel ? Wall.Parallel : Perspective;
        var shot = settings.Shot! with { Camera = Camera.LookAt(Eye + offset, Point3.Origin + offset) };
        return (Transform.Rotate(new(1, 2, 0), tilt).Then(Transform.Translate(offset)), settings with { Shot = shot });
    }

    /// <summary>A square that faces +Z before it is placed, cut into rows and columns.</summary>
    static Node Panel(double half, int cuts, Material material, Transform placing)
    {
        Point3 Corner(int x, int y) =>
            placing.Apply(new Point3(half * (2.0 * x / cuts - 1), half * (2.0 * y / cuts - 1), 0));
        var faces =
            from x in Enumerable.Range(0, cuts)
            from y in Enumerable.Range(0, cuts)
            select new[] { Corner(x, y), Corner(x + 1, y), Corner(x + 1, y + 1), Corner(x, y + 1) };
        return new(Mesh.FromPolygons(faces), material);
    }
}
