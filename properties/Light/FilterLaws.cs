using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

public class FilterLaws
{
    /// <summary>More than one tile each way.</summary>
    const int Side = 80;

    static readonly Gen<Sampling> Samplings =
        from pattern in Gen.Elements(Enum.GetValues<SamplePattern>())
        from count in pattern == SamplePattern.Standard ? Gen.Elements(1, 2, 4, 8, 16) : Gen.Elements(1, 4, 9)
        from filter in Gen.Elements(Enum.GetValues<SampleFilter>())
        from width in filter == SampleFilter.Voronoi
            ? Gen.Constant<double?>(null) : Gen.Elements<double?>(null, 1, 1.7, 4)
        from seed in Gen.Choose(0, 1000)
        select new Sampling { Pattern = pattern, Count = count, Filter = filter, FilterWidth = width, Seed = seed };

    static readonly Gen<Rgba> Colors =
        from codes in Gen.Choose(0, 255).ArrayOf(3)
        from alpha in Gen.OneOf(Gen.Constant(255), Gen.Choose(64, 255))
        select new Rgba((byte)codes[0], (byte)codes[1], (byte)codes[2], (byte)alpha);

    /// <summary>Regular polygons clear of the border, turned so that no side runs along a grid.</summary>
    static readonly Gen<(int Corners, double Radius, double Turn, double Shift)> Polygons =
        from corners in Gen.Elements(3, 5, 7)
        from radius in Gen.Choose(200, 320)
        from turn in Gen.Choose(3, 9)
        from shift in Gen.Choose(-300, 300)
        select (corners, radius / 10.0, (double)turn, shift / 100.0);

    [Law(60)]
    public Property The_alpha_of_a_shape_sums_to_its_area() =>
        Prop.ForAll(Samplings.ToArbitrary(), Polygons.ToArbitrary(), Colors.ToArbitrary(), (sampling, shape, color) =>
        {
            var picture = Drawn(Regular(shape.Corners, shape.Radius, shape.Turn, shape.Shift), color, sampling);
            double area = shape.Corners * shape.Radius * shape.Radius * Math.Sin(2 * Math.PI / shape.Corners) / 2;
            double outline = 2 * shape.Corners * shape.Radius * Math.Sin(Math.PI / shape.Corners);

            // Each pixel on the outline errs on its own, with a deviation below 1 / (2 √count). Allow three.
            double sum = picture.Pixels.ToArray().Sum(pixel => (double)pixel.A) / color.A;
            Assert.Equal(area, sum, 1.5 * Math.Sqrt(outline / sampling.Count));
        });

    [Law(60)]
    public Property A_constant_colour_survives_every_pattern_and_filter() =>
        Prop.ForAll(Samplings.ToArbitrary(), Polygons.ToArbitrary(), Colors.ToArbitrary(), (sampling, shape, color) =>
        {
            // A fan that fills the picture, so that borders between triangles cross it too.
            var rim = Regular(shape.Corners, 2 * Side, shape.Turn, shape.Shift).Positions;
            var fan = new Mesh(
                [.. rim, default], [.. rim.SelectMany((_, i) => new[] { rim.Length, i, (i + 1) % rim.Length })]);
            Assert.Equal([color], Drawn(fan, color, sampling).Pixels.ToArray().Distinct());
        });

    static Mesh Regular(int corners, double radius, double turn, double shift) => Mesh.FromPolygons(
        Enumerable.Range(0, corners).Select(i => Math.SinCos(double.DegreesToRadians(turn + 360.0 * i / corners)))
            .Select(way => new Point3(shift + radius * way.Cos, shift / 3 + radius * way.Sin, 0)).ToArray());

    static Picture Drawn(Mesh mesh, Rgba color, Sampling sampling) =>
        new Scene(new Node(mesh, new() { Color = color.ToColor() })).Render(new()
        {
            Viewport = new(Side, Side),
            Shot = new(Camera.LookAt(new(0, 0, 1), default), Projection.Orthographic(Side, 1)),
            Sampling = sampling,
            Look = new() { Lighting = Lighting.Unlit },
        });
}
