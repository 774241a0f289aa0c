using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 2. Many of the exhibits' faces coincide, so exact ties in depth are the rule here.</summary>
public class OrderLaw : Law
{
    [Law(30)]
    public Property The_order_of_objects_and_lights_does_not_matter() =>
        ForAll(Shuffles(Exhibits), given => AssertAlike(given, given.OfNodes));

    /// <summary>Here every pixel is a tie, as all objects have one shape and one place.</summary>
    [Law(25)]
    public Property Nor_does_it_for_objects_in_one_place() =>
        ForAll(Shuffles(Fitting(Exhibit.Coincident)), given => AssertAlike(given, given.OfNodes));

    [Fact]
    public void Nor_does_it_for_twins_that_differ_in_any_one_respect()
    {
        var settings = new RenderSettings
        {
            Viewport = new(3, 3),
            Sampling = Sampling.Center,
            Look = new() { Shadows = false },
        };
        PixelMap<Color> Light(params Node[] nodes) => Stages.Resolve(new(nodes), settings).Radiance(settings.Look);
        Assert.InRange(Twins.All.Count(), 100, 1000);
        Assert.Empty(
            from each in Twins.All
            where Light(Twins.Original, each.Twin) != Light(each.Twin, Twins.Original)
            select each.Change);
    }

    /// <summary>A sum of floats in another order differs in its last bits, which a pixel's byte seldom shows.</summary>
    [Law(15)]
    public Property Nor_does_the_order_of_lights_change_the_last_bit_of_the_light() =>
        ForAll(Shuffles(Fitting(Exhibit.UnderManyLights)), given =>
        {
            var settings = given.Exhibit.Settings;
            Outcome.AssertSame(
                Stages.Resolve(given.Exhibit.Build(), settings).Radiance(settings.Look),
                Stages.Resolve(given.OfNodes(given.Exhibit.Build()), settings).Radiance(settings.Look));
        });

    [Law(30)]
    public Property The_order_of_faces_does_not_matter() =>
        ForAll(Shuffles(Exhibits), given => AssertAlike(given, given.OfFaces));

    [Law(1)]
    public Property Nor_does_it_in_a_large_mesh() =>
        ForAll(Shuffles(Fitting(Exhibit.Large)), given => AssertAlike(given, given.OfFaces));

    static Gen<Shuffle> Shuffles(Gen<Exhibit> exhibits) =>
        from exhibit in exhibits from seed in Gen.Choose(0, 9999) select new Shuffle(exhibit, seed);

    void AssertAlike(Shuffle given, Func<Scene, Scene> reorder) => Outcome.AssertAlike(
        Draw(given.Exhibit.Build(), given.Exhibit.Settings),
        Draw(reorder(given.Exhibit.Build()), given.Exhibit.Settings));

    internal sealed record Shuffle(Exhibit Exhibit, int Seed) : IShrinkable<Shuffle>
    {
        public IEnumerable<Shuffle> Simpler() => Exhibit.Simpler().Select(simpler => this with { Exhibit = simpler });

        public Scene OfNodes(Scene scene) =>
            scene with { Nodes = [.. Permutation(scene.Nodes.Length).Select(i => scene.Nodes[i])] };

        public Scene OfFaces(Scene scene) => scene with
        {
            Nodes = [.. scene.Nodes.Select(node => node.Mesh is { } mesh ? node with { Mesh = Shuffled(mesh) } : node)],
        };

        public override string ToString() => $"{Exhibit}\nshuffled by seed {Seed}";

        /// <summary>Any order but the one that they have.</summary>
        int[] Permutation(int count)
        {
            var random = new Random(Seed);
            int[] order = [.. Enumerable.Range(0, count)];
            while (count > 1 && order.SequenceEqual(Enumerable.Range(0, count)))
                random.Shuffle(order);
            return order;
        }

        Mesh Shuffled(Mesh mesh)
        {
            int[] order = Permutation(mesh.FaceCount);
            var faces = mesh.FaceRanges().Select(range => mesh.Indices[range]).ToList();
            ImmutableArray<T> InOrder<T>(ImmutableArray<T> items) =>
                items.IsEmpty ? items : [.. order.Select(face => items[face])];
            return mesh with
            {
                Indices = [.. order.SelectMany(face => faces[face])],
                FaceSizes = InOrder(mesh.FaceSizes),
                FaceColors = InOrder(mesh.FaceColors),
                SmoothingGroups = InOrder(mesh.SmoothingGroups),
            };
        }
    }
}
