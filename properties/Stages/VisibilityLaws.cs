using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>What a stage says that it holds is what the next one draws, whatever short cuts that takes.</summary>
public class VisibilityLaws
{
    static readonly Look Unlit = new() { Lighting = Lighting.Unlit };

    static Gen<Exhibit> Opaque(Gen<Exhibit> exhibits) =>
        from exhibit in exhibits
        from sampling in FixedPatterns
        let parts =
            from part in exhibit.Parts
            let opacity = part.Seed % 2 == 0 ? Opacity.Solid : Opacity.OneSided
            select part with { Tinting = Tinting.None, Coat = part.Coat with { Opacity = opacity, Maps = Maps.None } }
        select new Exhibit([.. parts], [], exhibit.Settings with { Sampling = sampling, Ground = false, Look = Unlit });

    [Law(40)]
    public Property Each_sample_shows_the_nearest_triangle_that_covers_it() =>
        ForAll(Opaque(Gen.OneOf(Exhibit.All, Exhibit.All, Exhibit.In(Keyholes))), AssertNearest);

    /// <summary>Occlusion culling must not skip a wall that shows by no more than a hair.</summary>
    [Law(20)]
    public Property It_does_among_walls_that_are_a_hair_apart() => PlaneShapes.ForAll(
        from hair in Gen.Elements(1e-3, 1e-4, 1e-5, 1e-6)
        from walls in Gen.Zip(Gen.Choose(0, 8), Gen.Choose(-4, 4)).Several(2, 6)
        let parts =
            from wall in walls.Index()
            let placing = Transform.Scale(9, 9, 0) with { XAxis = new(9, 0, wall.Item.Item2 * hair * 9) }
            let coat = new Coat(Opacity.Solid, Polish.Satin, Extension.None, Maps.None, wall.Index)
            select new Part(
                Form.Box, 3, Tinting.None, coat, placing with { Origin = new(0, 0, wall.Item.Item1 * hair) }, 0)
        select new Exhibit([.. parts], [], new()
        {
            Viewport = new(16, 16),
            Shot = new(Camera.LookAt(new(0, 0, 1), default), Projection.Orthographic(6, 1) with { Near = 0, Far = 2 }),
        }),
        AssertNearest);

    [Law(1)]
    public Property It_does_in_a_large_mesh() => ForAll(Opaque(Exhibit.Large), AssertNearest);

    [Law(20)]
    public Property The_fragments_at_a_sample_are_those_that_Covers_and_NearnessAt_give() =>
        ForAll(Opaque(Exhibit.All), given =>
        {
            var seen = given.Build().Resolve(given.Settings);
            var screen = seen.Coverage.Screen;
            var sampling = seen.Coverage.Sampling;
            var triangles = screen.Triangles.ToList();
            foreach (var (x, y) in screen.Viewport.Region.Pixels().Where(p => (p.X * 31 + p.Y * 17) % 97 == 0))
            {
                int sample = (x + y) % sampling.Count;
                var at = sampling.Locate(x, y, sample);
                var expected = triangles.Where(t => t.Covers(at.X, at.Y))
                    .Select(t => new Fragment(t.Surface, t.NearnessAt(at.X, at.Y))).ToList();
                expected.Sort((a, b) => ZBuffer.Hides(screen, a, b) ? -1 : ZBuffer.Hides(screen, b, a) ? 1 : 0);
                Assert.Equal(expected, seen.Coverage.FragmentsAt(x, y, sample));
                Assert.Equal(expected.FirstOrDefault(Fragment.None), seen.NearestAt(x, y, sample));
            }
        });

    [Law(20)]
    public Property Where_a_front_and_a_back_coincide_the_front_shows() =>
        PlaneShapes.ForAll(Gen.Choose(0, 0xFFFFFF).Two(), colors =>
        {
            var face = Mesh.FromPolygons([[new(-1, -1, 0), new(1, -1, 0), new(0, 1, 0)]]);
            var scene = new Scene(
                new Node(face with { Indices = [0, 2, 1] }, new() { Color = Color.FromHex(colors.Item1) }),
                new Node(face, new() { Color = Color.FromHex(colors.Item2) }));
            var seen = scene.Resolve(new() { Viewport = new(8, 8), Viewpoint = new() { Orbit = Orbit.Front } });
            Assert.Equal([0, 2], seen.Ids().ToArray().Distinct().Order());
        });

    /// <summary>The picture shows X and Y from −8 to 8, a pixel to the unit.</summary>
    [Law(20)]
    public Property A_point_that_lies_beside_the_picture_still_reaches_into_it() =>
        PlaneShapes.ForAll(Gen.Zip(Gen.Choose(1, 3), Gen.Choose(0, 3)), given =>
        {
            var (gap, side) = given;
            var mesh = new Mesh([new(8 + gap, 0, 0)], [0]) { Topology = Topology.Points };
            var point = new Node(mesh, new() { StrokeWidth = 8 });
            var shot = new Shot(Camera.LookAt(new(0, 0, 5), default), Projection.Orthographic(16, 1));
            var ids = new Scene(point.Transformed(Transform.Rotate(Vec3.UnitZ, 90 * side)))
                .Resolve(new() { Viewport = new(16, 16), Shot = shot }).Ids();
            Assert.Equal(8 * (4 - gap), ids.ToArray().Sum());
        });

    [Law(75)]
    public Property A_closed_convex_solid_looks_the_same_with_and_without_culling() => PlaneShapes.ForAll(
        from mesh in Gen.Elements(
            Shapes.Box(), Shapes.Cone(segments: 7), Shapes.Cylinder(segments: 12), Shapes.Sphere(segments: 16))
        from placing in Spaces.Transforms
        from kind in Any<ProjectionKind>()
        from viewport in SmallViewports
        from sampling in Samplings
        select (Solid: new Node(mesh) { Transform = placing }, Settings: new RenderSettings
        {
            Viewport = viewport,
            Viewpoint = new() { Projection = kind },
            Sampling = sampling,
            Look = new() { Shadows = false },
        }),
        given => Outcome.AssertSame(
            Outcome.Of(PipelineStages.Default, new(given.Solid), given.Settings with { Culling = Culling.None }),
            Outcome.Of(PipelineStages.Default, new(given.Solid), given.Settings with { Culling = Culling.Back })));

    static void AssertNearest(Exhibit given)
    {
        var seen = given.Build().Resolve(given.Settings);
        var screen = seen.Coverage.Screen;
        var sampling = seen.Coverage.Sampling;
        var triangles = screen.Triangles.ToList();
        var region = screen.Viewport.Region;
        var atCenters = ZBuffer.Nearest(screen, triangles, region, Sampling.Center, 0);
        Outcome.AssertSame(atCenters.Map(fragment => fragment.Surface), seen.Surfaces());

        // The passes look at centres alone. The other samples show in the mean of their materials' colours.
        var samples = Enumerable.Range(0, sampling.Count)
            .Select(sample => ZBuffer.Nearest(screen, triangles, region, sampling, sample)).ToList();
        var picture = seen.Albedo();
        foreach (var (x, y) in (region with { X = 0, Y = 0 }).Pixels())
        {
            var colors = samples.Select(map => map[x, y].Surface).Where(surface => surface != SurfaceId.None)
                .Select(surface => screen.Clip.Eye.Instances[surface.Instance].Material.Color).ToList();
            var mean = colors.Aggregate(Color.Black, (sum, color) => sum + color * (1.0 / colors.Count));
            var expected = (mean with { A = (float)colors.Count / sampling.Count }).ToRgba();
            var found = picture[x, y];
            int[] errors = [expected.R - found.R, expected.G - found.G, expected.B - found.B, expected.A - found.A];
            if (errors.Max(Math.Abs) > 1)
                Assert.Fail($"({x}, {y}) of the region is {found}, not {expected}.");
        }
    }
}
