using Seed = FsCheck.DoNotSize<int>;

namespace Pure.Properties;

/// <summary>All distances are millimetres on paper of 200 mm.</summary>
public sealed class DrawingLaws
{
    const double Hair = 0.01, PenWidth = 0.3;

    [Law(150)]
    public void Rays_find_different_faces_on_the_two_sides_of_a_visible_stroke(Seed seed)
    {
        var scene = DrawnScene.Of(seed.Item);
        var visible = scene.Scene.Draw(scene.Settings).Visible.Segments();

        Assert.NotEmpty(visible);
        foreach (var (left, right) in Probes(visible, [.. visible, .. scene.Slivers()]))
        {
            // The face that shows beside a stroke may be narrower than a hair, with the same one beyond it.
            var across = Enumerable.Range(0, 16).Select(step => left.Lerp(right, 0.5 + 0.5 * Math.Pow(-0.6, step)));
            Assert.Contains(across.Prepend(left), point => scene.NearestAt(point) != scene.NearestAt(right));
        }
    }

    [Law(150)]
    public void Rays_find_one_face_over_a_hidden_stroke_and_a_change_behind_it(Seed seed)
    {
        var scene = DrawnScene.Of(seed.Item);
        var drawing = scene.Scene.Draw(scene.Settings);
        var hidden = drawing.Hidden.Segments();

        foreach (var (left, right) in Probes(hidden, [.. hidden, .. drawing.Visible.Segments(), .. scene.Slivers()]))
        {
            Assert.NotEqual("", scene.NearestAt(left));
            Assert.Equal(scene.NearestAt(left), scene.NearestAt(right));
            Assert.NotEqual(scene.LayersAt(left), scene.LayersAt(right));
        }
    }

    [Law(100)]
    public void Wherever_the_nearest_face_changes_there_is_a_visible_stroke(Seed seed)
    {
        var random = new Random(seed.Item);
        var scene = DrawnScene.Of(random);
        var visible = scene.Scene.Draw(scene.Settings).Visible.Segments();
        Point2 Anywhere() => new(200 * random.NextDouble(), 200 * random.NextDouble());

        for (int trial = 0; trial < 20; trial++)
        {
            var here = Anywhere();
            var there = Anywhere();
            string face = scene.NearestAt(here);
            if (face == scene.NearestAt(there))
                continue;
            while (here.DistanceTo(there) > Hair)
            {
                var middle = here.Lerp(there, 0.5);
                (here, there) = scene.NearestAt(middle) == face ? (middle, there) : (here, middle);
            }

            Assert.InRange(visible.DistanceTo(here), 0, 3 * Hair);
        }
    }

    [Law(100)]
    public void Every_edge_is_drawn_once_either_visible_or_hidden(Seed seed)
    {
        var scene = DrawnScene.Of(seed.Item);
        var drawing = scene.Scene.Draw(scene.Settings);
        Segment2[] all = [.. drawing.Visible.Segments(), .. drawing.Hidden.Segments()];

        foreach (var (from, to) in scene.Faces.SelectMany(face => face.Zip([.. face[1..], face[0]])))
            Assert.InRange(all.DistanceTo(scene.OnPaper(from.Lerp(to, 0.3873))), 0, PenWidth / 2);
        foreach (var segment in all.Where(segment => segment.Length > 5))
        {
            var step = segment.From.Lerp(segment.To, 0.3873 + 2 / segment.Length);
            var place = segment.From.Lerp(segment.To, 0.3873);

            // The two sides of a sliver are two edges, however slowly they part.
            if (scene.Slivers().DistanceTo(place) > Hair)
                Assert.Single(all, other => other.DistanceTo(place) < Hair / 10 && other.DistanceTo(step) < Hair / 10);
        }
    }

    [Law(100)]
    public void The_order_of_faces_corners_and_objects_changes_nothing(Seed seed)
    {
        var random = new Random(seed.Item);
        var scene = DrawnScene.Of(random);
        var triangles = scene.Faces
            .SelectMany(face => face[2..].Select((corner, i) => new[] { face[0], face[i + 1], corner })).ToArray();
        Node ball = new(Shapes.Sphere(0.9, 12)), ring = new(Shapes.Torus(1, 0.3, 10));
        var settings =
            scene.Settings with { Method = (HiddenLineMethod)random.Next(2), AllEdges = random.Next(2) == 0 };
        var drawing = new Scene(new Node(Mesh.FromPolygons(triangles)), ball, ring).Draw(settings);

        random.Shuffle(triangles);
        var turned = triangles.Select(corners => random.Next(2) == 0 ? corners : [corners[1], corners[2], corners[0]]);
        var shuffled = new Scene(ring, new Node(Mesh.FromPolygons(turned)), ball);

        Assert.Equal(drawing, shuffled.Draw(settings, new() { Threads = 1 }));
    }

    [Law(60)]
    public void A_model_of_any_size_and_place_gives_the_same_lines(Seed seed)
    {
        var random = new Random(seed.Item);
        var scene = DrawnScene.Of(random);
        double factor = Math.Pow(10, random.Next(-9, 10));
        var faces = scene.Faces.Select(face => face.Select(Transform.Scale(factor).Apply).ToArray());
        var moved = new Scene(new Node(Mesh.FromPolygons(faces)).Moved(3e6 * factor, -5e6 * factor, 0));
        var settings = DrawingSettings.Default with
        {
            Viewpoint = new() { Orbit = Orbit.Isometric, Projection = (ProjectionKind)random.Next(4) },
            Hidden = HiddenLineStyle.Dashed,
        };

        var usual = scene.Scene.Draw(settings);
        var scaled = moved.Draw(settings);

        Assert.Equal(usual.Visible.Length(), scaled.Visible.Length(), PenWidth);
        Assert.Equal(usual.Hidden.Length(), scaled.Hidden.Length(), PenWidth);
    }

    [Law(100)]
    public void A_ball_is_one_closed_stroke_from_anywhere(Seed seed)
    {
        var random = new Random(seed.Item);
        int segments = 4 * random.Next(4, 20);

        // Multiples of half a facet's angle show whole rows of facets edge-on.
        double Angle() => random.Next(3) == 0 ? 90 * random.NextDouble() : random.Next(segments / 2) * 180.0 / segments;
        var view = new Viewpoint { Orbit = new(Angle(), Angle()), Projection = (ProjectionKind)random.Next(2) };
        var drawing = new Scene(new Node(Shapes.Sphere(1, segments)))
            .Draw(new() { Viewpoint = view, Hidden = HiddenLineStyle.Dashed });

        var outline = Assert.Single(drawing.Visible);
        Assert.True(outline.IsClosed);
        Assert.InRange(outline.Length, 0.96 * Math.PI * 180, 1.02 * Math.PI * 180);
        Assert.Empty(drawing.Hidden);
    }

    /// <summary>Pairs of points a hair to each side of the segments, where no other line is near.</summary>
    static IEnumerable<(Point2 Left, Point2 Right)> Probes(Segment2[] segments, Segment2[] all) =>
        from segment in segments
        from point in segment.Samples()
        where all.Count(other => other.DistanceTo(point) < PenWidth / 2) == 1
        select (segment.Beside(point, Hair), segment.Beside(point, -Hair));
}
