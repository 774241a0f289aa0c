using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using Pure.Tests;

namespace Pure.Properties;

public class TessellationLaws
{
    static Arbitrary<(TurnedSolid Solid, double Tolerance)> Tolerances =>
        TurnedSolid.Any.Zip(Gen.Elements(0.3, 0.05, 0.01)).ToArbitrary();

    [Law(100)]
    public Property A_closed_solid_gives_a_closed_mesh() => Prop.ForAll(Tolerances, given =>
    {
        var edges = EdgesOf(MeshOf(given.Solid, given.Tolerance));
        Assert.Equal(edges.Count, edges.Distinct().Count());
        Assert.True(edges.ToHashSet().SetEquals(edges.Select(edge => (edge.To, edge.From))));
    });

    [Law(60)]
    public Property The_mesh_has_the_solids_area() => Prop.ForAll(TurnedSolid.Any.ToArbitrary(), solid =>
    {
        double area = new Scene(new Node(MeshOf(solid, null))).ModelTransform().Area();
        Assert.InRange(area / solid.Profile.Sum(contour => contour.Area), 0.99, 1.01);
    });

    [Law(60)]
    public Property No_point_of_a_triangle_is_farther_from_its_surface_than_the_tolerance() =>
        Prop.ForAll(Tolerances, given =>
        {
            var mesh = MeshOf(given.Solid, given.Tolerance);
            var distances =
                from triangle in Enumerable.Range(0, mesh.TriangleCount)
                let contour = given.Solid.ContourOf(mesh.SolidFaces[triangle])
                from point in PointsOver(mesh, triangle)
                select contour.DistanceTo(new(Math.Sqrt(point.X * point.X + point.Y * point.Y), point.Z));
            Assert.InRange(distances.Max(), 0, given.Tolerance);
        });

    [Law(20)]
    public Property The_threads_do_not_matter() => Prop.ForAll(Tolerances, given =>
        Assert.Equal(MeshOf(given.Solid, given.Tolerance), MeshOf(given.Solid, given.Tolerance, threads: 5)));

    /// <summary>On so small a grid the loops cross, touch and run along each other in every way.</summary>
    [Law(300)]
    public Property However_tangled_its_loops_a_face_has_them_as_its_rim()
    {
        var corner = Gen.Choose(0, 5).Two().Select(p => new Point3(p.Item1, p.Item2, 0));
        var loops = Gen.Choose(3, 9).SelectMany(corner.ArrayOf).ArrayOf(2);
        return Prop.ForAll(loops.ToArbitrary(), polygons =>
        {
            // A tent over each loop closes it, if and only if the face keeps to its edges.
            var step = new StepBuilder();
            List<string> faces = [], bounds = [];
            foreach (var polygon in polygons)
            {
                var sides = polygon.Select((from, i) => (From: from, To: polygon[(i + 1) % polygon.Length]))
                    .Where(side => side.From != side.To).ToList();
                var edges = sides.ConvertAll(side => step.Edge(side.From, side.To));
                bounds.Add(step.Loop(edges));
                for (int i = 0; i < sides.Count; i++)
                {
                    var (from, to) = sides[i];
                    var peak = new Point3(0.3, 0.7, 5);
                    string loop = step.Loop($"-{edges[i]}", step.Edge(from, peak), step.Edge(peak, to));
                    faces.Add(step.Add($"FACE('',({loop}))"));
                }
            }

            faces.Add(step.Face(step.Plane(), true, bounds));
            var mesh = step.With(step.Solid(faces)).Opened().OnlyInstance().Mesh;
            var rim = EdgesOf(mesh).CountBy(edge => edge).ToDictionary();
            Assert.All(rim, edge => Assert.Equal(edge.Value, rim.GetValueOrDefault((edge.Key.To, edge.Key.From))));
        });
    }

    [Law(200)]
    public Property A_damaged_file_is_survived() =>
        Damage.IsSurvivedByModels(Files.Select(Encoding.UTF8.GetBytes), "part.step");

    /// <summary>Most damage to bytes breaks the syntax. This reaches the geometry.</summary>
    [Law(200)]
    public Property A_file_with_a_wrong_number_or_reference_is_survived()
    {
        var files =
            from file in Files
            from word in Gen.Elements(Regex.Matches(file, @"(?<=[(,])(#\d+|-?[\d.]+|\.[TF]\.)(?=[,)])").ToArray())
            from reference in Gen.Choose(1, 200)
            from number in Gen.Elements("0.", "-1.", "1.E-9", "7.", "1.E9", "1.E60")
            let wrong = word.Value switch { ['#', ..] => $"#{reference}", ".T." => ".F.", ".F." => ".T.", _ => number }
            select file[..word.Index] + wrong + file[(word.Index + word.Length)..];
        return Prop.ForAll(files.ToArbitrary(), file =>
            Damage.LoadAndCheck(Encoding.UTF8.GetBytes(file), "part.step")
                .IfFail(error => Assert.IsType<FileError>(error)));
    }

    static Gen<string> Files => Gen.Frequency(
        (4, TurnedSolid.Any.Select(solid => solid.ToStep())),
        (1, Gen.Constant(File.ReadAllText(Repository.PathOf("examples/bracket.step")))));

    static Mesh MeshOf(TurnedSolid solid, double? tolerance, int threads = 1)
    {
        var model = solid.ToStep().Opened(new() { Tolerance = tolerance, Execution = new() { Threads = threads } });
        Assert.Empty(model.Warnings);
        return model.OnlyInstance().Mesh;
    }

    static List<(Vector3 From, Vector3 To)> EdgesOf(Mesh mesh) =>
    [
        .. mesh.Indices.Select((vertex, i) =>
            (mesh.Positions[vertex], mesh.Positions[mesh.Indices[i - i % 3 + (i + 1) % 3]])),
    ];

    static IEnumerable<Vector3> PointsOver(Mesh mesh, int triangle)
    {
        const int Steps = 6;
        Vector3 Corner(int index) => mesh.Positions[mesh.Indices[3 * triangle + index]];
        for (int i = 0; i <= Steps; i++)
        {
            for (int j = 0; i + j <= Steps; j++)
                yield return (Corner(0) * i + Corner(1) * j + Corner(2) * (Steps - i - j)) / Steps;
        }
    }
}
