using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Pure.Textbook;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>The textbook is the specification that runs: any of its stages can stand in for the library's.</summary>
public class TextbookLaws
{
    static readonly TextureMap Checks = new(new(new(4, 4, (x, y) => new(x / 3f, y / 3f, (x + y) % 2))))
    {
        Filter = TextureFilter.Nearest,
    };

    static Gen<Swap> Swaps =>
        from exhibit in Exhibit.All
        from sampling in Gen.Elements(Sampling.Center, Sampling.Default, new() { Pattern = SamplePattern.Jittered })
        from lighting in Gen.Elements(Lighting.Lambert, Lighting.Lambert, Lighting.Unlit)
        from choice in Gen.OneOf(Gen.Choose(1, 127), Gen.Elements(1, 2, 4, 8, 16, 32, 64, 127))
        let look = new Look { Lighting = lighting, Shadows = false, Background = exhibit.Settings.Look.Background }
        let basic = exhibit.Basic()
        select new Swap(basic with { Settings = basic.Settings with { Sampling = sampling, Look = look } }, choice);

    [Law(60)]
    public Property Any_choice_of_its_stages_gives_the_librarys_picture() => ForAll(Swaps, given =>
    {
        var scene = given.Build();
        var settings = given.Exhibit.Settings;
        var ours = scene.Resolve(settings);
        var theirs = given.Stages.Resolve(scene, settings);
        var picture = given.Stages.Shade(theirs, settings.Look, Execution.Default);
        Picture[] nearby = [ours.Shade(settings.Look), .. Nudged(scene, settings, ours.Coverage.Screen.Clip)];

        foreach (var (x, y) in PixelsOfTheSameSurfaces(ours, theirs))
        {
            foreach (var channel in new Func<Rgba, int>[] { p => p.R, p => p.G, p => p.B, p => p.A })
            {
                var levels = nearby.Select(each => channel(each[x, y])).ToList();
                if (channel(picture[x, y]) < levels.Min() - 1 || channel(picture[x, y]) > levels.Max() + 1)
                    Assert.Fail($"({x}, {y}) is {picture[x, y]}, not {nearby[0][x, y]}.");
            }
        }
    });

    /// <summary>The library's pictures when the view is moved by the small print's two steps, each way.</summary>
    static IEnumerable<Picture> Nudged(Scene scene, RenderSettings settings, ClipScene clip)
    {
        var camera = clip.Eye.Camera;
        var lens = clip.Projection;
        double step = SmallPrint.Steps / Steps * (lens.WindowMax.Y - lens.WindowMin.Y) / settings.Viewport.Height;
        foreach (var (x, y) in new[] { (-step, -step), (-step, step), (step, -step), (step, step) })
        {
            Point2 Moved(Point2 corner) => new(corner.X + x, corner.Y + y);
            var shot = lens.IsPerspective
                ? new Shot(camera, Projection.Perspective(Moved(lens.WindowMin), Moved(lens.WindowMax)))
                : new Shot(camera with { Eye = camera.Eye + camera.Right * x + camera.Up * y }, lens);
            var planes = shot.Projection with { Near = lens.Near, Far = lens.Far };
            yield return scene.Render(settings with { Shot = shot with { Projection = planes } });
        }
    }

    /// <summary>Fails where the two see different surfaces, unless the small print allows it.</summary>
    static IEnumerable<(int X, int Y)> PixelsOfTheSameSurfaces(Visibility ours, Visibility theirs)
    {
        var print = new SmallPrint(ours.Coverage.Screen);
        var sampling = ours.Coverage.Sampling;
        var expected = ours.NearestOpaque();
        var found = theirs.NearestOpaque();
        foreach (var (column, row) in ours.Coverage.Area.Pixels())
        {
            bool isComparable = true;
            for (int sample = 0; sample < sampling.Count; sample++)
            {
                var one = expected[sample][column, row].Surface;
                var other = found[sample][column, row].Surface;
                var (x, y) = sampling.Locate(column, row, sample);
                bool isExcused = one == other || print.IsTie(one, other, x, y) || print.IsEdgeOn(other, x, y)
                    || print.IsAtAnEdge(one, x, y) || print.IsAtAnEdge(other, x, y);
                if (!isExcused)
                    Assert.Fail($"Sample {sample} of ({column}, {row}) shows {other}, not {one}.");
                isComparable &= one == other && !print.Triangles[one].Any(t => t.Covers(x, y) && IsSliver(t));
            }

            if (isComparable)
                yield return (column, row);
        }
    }

    /// <summary>In a triangle under half a pixel wide, snapping a corner moves the attributes by more.</summary>
    static bool IsSliver(ScreenTriangle t)
    {
        Point2 a = t.A.ToPixels(), b = t.B.ToPixels(), c = t.C.ToPixels();
        double longest = Math.Max(a.DistanceTo(b), Math.Max(b.DistanceTo(c), c.DistanceTo(a)));
        return Math.Abs((b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X)) / longest < 0.5;
    }

    /// <summary>An exhibit, and a bit for each stage that is to be the textbook's.</summary>
    sealed record Swap(Exhibit Exhibit, int Choice) : IShrinkable<Swap>
    {
        public PipelineStages Stages => new()
        {
            ModelTransform = From(1).ModelTransform,
            View = From(2).View,
            Clip = From(3).Clip,
            Project = From(4).Project,
            Rasterize = From(5).Rasterize,
            DepthResolve = From(6).DepthResolve,
            Shade = From(7).Shade,
        };

        IEnumerable<int> Swapped => Enumerable.Range(1, 7).Where(stage => (Choice & BitOf(stage)) != 0);

        /// <summary>The scene with only what the textbook knows: no generated smoothness, and plain lights.</summary>
        public Scene Build()
        {
            // All but the first node hang two levels down, so that stage 1 has transforms to compose.
            var nodes = Exhibit.Build().Nodes.Select(Simplified).Select(WithInheritedMaterial).ToList();
            var inner = Node.Group(nodes.Skip(1)).Transformed(Transform.Rotate(Vec3.UnitZ, 90));
            return new([.. nodes.Take(1), Node.Group(inner).Moved(0.5, 0, 0)])
            {
                Lights = [new AmbientLight(Color.Gray(0.1)), new DirectionalLight(new(1, 2, 3), Color.Gray(0.4))],
            };
        }

        public IEnumerable<Swap> Simpler() =>
        [
            .. Swapped.Select(stage => this with { Choice = Choice - BitOf(stage) }),
            .. Exhibit.Simpler().Select(simpler => this with { Exhibit = simpler }),
        ];

        public override string ToString() => $"with stages {string.Join(' ', Swapped)} from the textbook:\n{Exhibit}";

        static Node WithInheritedMaterial(Node node) =>
            Node.Group(node with { Material = null }) with { Material = node.Material };

        static int BitOf(int stage) => 1 << (stage - 1);

        static Node Simplified(Node node) => node switch
        {
            { Mesh: { } mesh, Material: { } material } => node with
            {
                // No edge of a face is to run along a border of texels, where rounding alone would pick one.
                Mesh = (mesh.Normals.IsEmpty ? Faceted(mesh) : mesh) with
                {
                    TexCoords = [.. mesh.TexCoords.Select(place => place + new Vector2(0.0137f, 0.0291f))],
                },
                Material = new()
                {
                    Color = material.Color,
                    SingleSided = material.SingleSided,
                    Emission = material.Emission,
                    ColorMap = material.ColorMap is null ? null : Checks,
                },
            },
            { Light: AmbientLight or DirectionalLight or PointLight { Profile: [] } } => node,
            _ => new(),
        };

        static Mesh Faceted(Mesh mesh) => mesh with
        {
            Indices = mesh.Triangles,
            FaceSizes = [],
            FaceColors = mesh.FaceColors.IsEmpty
                ? []
                : [.. Enumerable.Range(0, mesh.TriangleCount).Select(each => mesh.FaceColors[mesh.FaceOf(each)])],
            SmoothingGroups = [.. new int[mesh.TriangleCount]],
        };

        PipelineStages From(int stage) => Swapped.Contains(stage) ? Plain.Stages : PipelineStages.Default;
    }
}
