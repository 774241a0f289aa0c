using System.Globalization;
using System.Text;
using System.Text.Json;
using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

public class DataSetLaws
{
    static readonly Vec3[] Centers = [new(-0.75, 0, 0), new(0.75, 0.25, 0)];

    /// <summary>Two unit cubes, each named after its index.</summary>
    static readonly Scene Cubes = new(Centers.Select((center, index) =>
        new Node(Shapes.Box()) { Name = $"{index}", Transform = Transform.Translate(center) }));

    static Gen<Camera> Cameras =>
        from angles in Spaces.Angles.Two()
        from up in Spaces.Ups
        from distance in Spaces.Between(3, 9)
        select Camera.Orbit(Point3.Origin, new(angles.Item1, angles.Item2), distance, up);

    static Gen<RenderSettings> Settings =>
        from size in Gen.Choose(16, 40).Two()
        from corner in Gen.Choose(0, 4).Two()
        from kind in Gen.Elements(Enum.GetValues<ProjectionKind>())
        from lens in Gen.Elements<Intrinsics?>(null, new(50, 60, 9.25, 12))
        from camera in Cameras
        let placed = Viewpoint.Of(camera)
        from view in Gen.Elements(Viewpoint.Default, placed, placed with { ZoomToFit = true })
        from ground in Gen.Elements(false, true)
        select new RenderSettings
        {
            Viewport = new(size.Item1, size.Item2) { Region = new(corner.Item1, corner.Item2, 12, 12) },
            Viewpoint = view with { Projection = kind, Intrinsics = lens },
            Ground = ground,
            Look = new() { Lighting = Lighting.Lambert, Shadows = false },
        };

    /// <summary>
    /// Only the files are read, and the way back is the textbook's, with none of the library's cameras.
    /// </summary>
    [Law(60)]
    public Property A_pixel_and_its_depth_taken_back_through_the_exported_camera_lie_on_its_part() =>
        Prop.ForAll(Settings.ToArbitrary(), settings =>
        {
            PassFile[] passes =
                [new(RenderPass.Depth, ImageFormat.Pfm), new(RenderPass.Id, ImageFormat.Pfm), new(RenderPass.Color)];
            var files = new ViewSet([new(Cubes, settings)], passes).Files().ToDictionary(file => file.Name, BytesOf);
            var manifest = JsonElement.Parse(files[ViewSet.ManifestName]);
            var view = manifest.GetProperty("views")[0];
            var depths = ImageFile.LoadLinear(files["depth-0000.pfm"]).ThrowIfFail().ToArray();
            var ids = ImageFile.LoadLinear(files["id-0000.pfm"]).ThrowIfFail().ToArray();
            foreach (int i in Enumerable.Range(0, 12 * 12).Where(i => depths[i].R > 0))
            {
                string path = manifest.GetProperty("parts")[(int)ids[i].R - 1].GetProperty("path").GetString()!;
                var point = TakenBack(view, i % 12, i / 12, depths[i].R);
                var (x, y, z) = point - Centers[int.Parse(path, CultureInfo.InvariantCulture)];

                // Vertices snap to a 256th of a pixel, so the surface is true to a small share of a pixel's size.
                double pixel = (TakenBack(view, i % 12 + 1, i / 12, depths[i].R) - point).Length;
                Assert.Equal(0.5, Math.Max(Math.Abs(x), Math.Max(Math.Abs(y), Math.Abs(z))), tolerance: pixel / 64);
            }

            Assert.Equal(Cubes.Render(settings), ImageFile.Load(files["color-0000.png"]).ThrowIfFail());
        });

    [Law]
    public Property A_camera_comes_back_from_both_conventions() => Prop.ForAll(Cameras.ToArbitrary(), camera =>
    {
        Camera[] copies =
            [(Camera)Camera.FromPose(camera.ToOpenCv().ToRowMajor()), Camera.FromOpenGl(camera.ToOpenGl())];
        Assert.All(copies, copy => Assert.Equal(
            camera.EyeToWorld.ToRowMajor(), copy.EyeToWorld.ToRowMajor(), (a, b) => Math.Abs(a - b) < 1e-12));
    });

    [Law(400)]
    public Property Damaged_pose_files_are_survived() => Damage.IsSurvived(
        from cameras in Cameras.Two()
        let lines = new[] { cameras.Item1, cameras.Item2 }.Select(camera => string.Join(
            ' ', camera.ToOpenCv().ToRowMajor().Select(number => number.ToString(CultureInfo.InvariantCulture))))
        select Encoding.UTF8.GetBytes(string.Join('\n', lines)),
        bytes => PoseFile.Load(bytes));

    static Vec3 TakenBack(JsonElement view, int u, int v, double z)
    {
        double[] Numbers(string name) => [.. view.GetProperty(name).EnumerateArray().Select(each => each.GetDouble())];
        double Lens(string name) => view.GetProperty("intrinsics").GetProperty(name).GetDouble();
        var (x, y) = view.TryGetProperty("parallel", out _) && Numbers("parallel") is var p
            ? ((u - p[2] * z - p[3]) / p[0], (v - p[6] * z - p[7]) / p[5])
            : ((u - Lens("cx")) / Lens("fx") * z, (v - Lens("cy")) / Lens("fy") * z);
        double[] m = Numbers("pose");
        return new Vec3(m[0], m[1], m[2]) * (x - m[3]) + new Vec3(m[4], m[5], m[6]) * (y - m[7])
            + new Vec3(m[8], m[9], m[10]) * (z - m[11]);
    }

    static byte[] BytesOf(ViewSetFile file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }
}
