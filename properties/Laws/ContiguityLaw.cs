using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 1. Polygons are made of glass, so a sample that two of them share comes out more opaque.</summary>
public class ContiguityLaw : Law
{
    const float Tint = 0.25f;

    static readonly Material Glass = new() { Color = Color.White with { A = Tint } }, Wall = new();

    Gen<Slope> Slopes =>
        from viewport in Gen.OneOf(SmallViewports, SmallViewports, Keyholes)
        from reach in Gen.Elements(20, 300, 30_000)
        from tiling in Tiling.Over(new(40, 40), reach)
        from angles in Gen.OneOf(Spaces.Between(-80, 80), Gen.Elements(0.0, 45)).Three()
        from near in Gen.Elements(0.01, 5, 9.5)
        from far in Gen.Elements(10.5, 30, 1e5)
        select new Slope(Stages, tiling, viewport, angles, near, far);

    [Law(60)]
    public Property Contiguous_polygons_never_share_a_pixel_and_leave_none_out() =>
        ForAll(SmallViewports.SelectMany(size => Tiling.Over(size, Math.Min(size.Width, size.Height) / 8)), tiling =>
        {
            int width = tiling.Viewport.Width, height = tiling.Viewport.Height;
            var window = new Point3(width / 2.0, height / -2.0, 1);
            var shot = new Shot(
                Camera.LookAt(window, window - Vec3.UnitZ), Projection.Orthographic(height, tiling.Viewport.Aspect));
            var settings = new RenderSettings { Shot = shot, Viewport = tiling.Viewport, Sampling = tiling.Sampling };
            AssertCoveredOnce(tiling, material => Stages.Resolve(new(new Node(tiling.Mesh, material)), settings));
        });

    [Law(15)]
    public Property It_holds_in_the_largest_picture() =>
        ForAll(Keyholes.SelectMany(keyhole => Tiling.Over(keyhole, 15_000)), tiling =>
        {
            static ScreenVertex Vertex((int X, int Y) p) => new(p.X, p.Y, 0.5f);
            var triangles = tiling.Triangles.Select(t => new ScreenTriangle(Vertex(t[0]), Vertex(t[1]), Vertex(t[2])))
                .ToList();
            AssertCoveredOnce(tiling, material => Resolve(
                ScreenScene.Of(tiling.Viewport, triangles.Select(triangle => (triangle, material))), tiling.Sampling));
        });

    /// <summary>The least difference opens a crack, though a sample will seldom fall into it.</summary>
    [Law(200)]
    public Property Neighbours_are_cut_at_the_very_same_point() => ForAll(Hinge.All, hinge =>
    {
        var eye = hinge.Scene.ModelTransform().View(Camera.LookAt(default, new(0, 0, -1)));
        var corners = Stages.Clip(eye, Hinge.Lens, Execution.Default).Triangles
            .SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C }).Distinct().ToList();
        foreach (var one in corners)
        {
            foreach (var other in corners.Where(other => other != one))
            {
                if ((one.Divided() - other.Divided()).Length < 1e-5)
                    Assert.Fail($"An edge is cut both at {one} and at {other}.");
            }
        }
    });

    /// <summary>A tiling that snapping folds over itself is the next property's.</summary>
    [Law(50)]
    public Property It_holds_through_clipping() => ForAll(
        Slopes.Select(given => given with { Tiling = given.Tiling.Evened() }).Where(given => !given.IsFolded()),
        given => given.AssertCoveredOnce(given.Layers(Culling.None)));

    /// <summary>
    /// Snapping can turn a sliver over. Its back then lies between two fronts, and cancels one of them.
    /// </summary>
    [Law(50)]
    public Property Where_snapping_folds_a_sliver_there_is_one_more_front_than_there_are_backs() =>
        ForAll(Slopes, given =>
        {
            var fronts = given.Layers(Culling.Back);
            var all = given.Layers(Culling.None);
            given.AssertCoveredOnce(new(all.Width, all.Height, (x, y) => fronts[x, y] - (all[x, y] - fronts[x, y])));
        });

    static double LayersOf(int alpha) => Math.Abs(Math.Log(1 - Math.Min(alpha, 254) / 255.0, 1 - Tint));

    static void AssertCoveredOnce(Tiling tiling, Func<Material, Visibility> resolve)
    {
        var region = tiling.Viewport.Region;
        var sampling = tiling.Sampling;
        var glass = resolve(Glass).Albedo();
        var wall = resolve(Wall).Albedo();
        foreach (var (x, y) in region.Pixels())
        {
            double share = Enumerable.Range(0, sampling.Count)
                .Average(sample => tiling.Owns(sampling.Locate(x, y, sample)) ? 255 : 0);
            int throughGlass = glass[x - region.X, y - region.Y].A;
            int throughWall = wall[x - region.X, y - region.Y].A;
            if (Math.Abs(throughGlass - share * Tint) > 1 || Math.Abs(throughWall - share) > 1)
            {
                Assert.Fail(
                    $"The samples of pixel ({x}, {y}) have {LayersOf(throughGlass):0.#} layers of glass and "
                    + $"{throughWall / 255.0:0.##} of a wall, where both should be about {share / 255:0.##}.");
            }
        }
    }

    /// <summary>
    /// A tiling that is tilted about a point 10 units before the eye, so that the view volume cuts it.
    /// </summary>
    sealed record Slope(
        PipelineStages Stages, Tiling Tiling, Viewport Viewport, (double X, double Y, double Z) Angles, double Near,
        double Far) : IShrinkable<Slope>
    {
        static readonly Camera Askew = Camera.LookAt(new(3, 2, 1), default);

        static readonly Point2[] Nudges =
            [new(0.5, 0.5), new(0.25, 0.25), new(0.75, 0.25), new(0.25, 0.75), new(0.75, 0.75)];

        Transform Placing =>
            Transform.Translate(-20, 20, 0).Then(Transform.Euler(Angles.X, Angles.Y, Angles.Z))
                .Then(Transform.Translate(0, 0, -10));

        /// <summary>The tiling hangs from the camera, so stages 1 and 2 have a turn to make and to undo.</summary>
        Scene Scene =>
            new(Node.Group(new Node(Tiling.Mesh, Glass) { Transform = Placing }).Transformed(Askew.EyeToWorld));

        Projection Lens => Projection.Perspective(90, Viewport.Aspect) with { Near = Near, Far = Far };

        public IEnumerable<Slope> Simpler() => Tiling.Simpler().Select(simpler => this with { Tiling = simpler });

        public bool IsFolded() =>
            Seen(Culling.None).Coverage.Screen.Triangles.DistinctBy(each => each.IsFrontFacing).Count() > 1;

        public PixelMap<int> Layers(Culling culling) =>
            Seen(culling).Albedo().Pixels.Map(pixel => (int)Math.Round(LayersOf(pixel.A)));

        public override string ToString() =>
            $"{Tiling}\nturned by {Angles}, seen in {Viewport.Describe()} between distances {Near} and {Far}";

        /// <summary>Only within a quarter of a pixel of the outline may a sample be covered or not.</summary>
        public void AssertCoveredOnce(PixelMap<int> layers)
        {
            var toTiling = Placing.Inverse().IfNone(Transform.Identity);
            var lens = Lens;
            var region = Viewport.Region;
            int Expected(double x, double y)
            {
                var along = toTiling.Apply(lens.RayThrough(new(x, y), Viewport).Direction);
                double distance = -toTiling.Origin.Z / along.Z;
                var hit = toTiling.Origin + along * distance;
                return distance > Near && distance < Far
                    && Tiling.Owns(((int)Math.Floor(hit.X * Steps), (int)Math.Floor(-hit.Y * Steps))) ? 1 : 0;
            }

            foreach (var (x, y) in region.Pixels())
            {
                int[] around = [.. Nudges.Select(nudge => Expected(x + nudge.X, y + nudge.Y))];
                if (!around.Contains(layers[x - region.X, y - region.Y]))
                    Assert.Fail($"({x}, {y}) is covered {layers[x - region.X, y - region.Y]} times, not {around[0]}.");
            }
        }

        Visibility Seen(Culling culling) => Stages.Resolve(Scene, new()
        {
            Shot = new(Askew, Lens),
            Viewport = Viewport,
            Culling = culling,
            Sampling = Sampling.Center,
        });
    }
}
