using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading.Shadows;
using Pure.Pipeline.Internal.Solids.Surfaces;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Makes shadow maps, by running the same stages from a light.</summary>
sealed class ShadowCasting(ScreenScene screen, Execution execution)
{
    readonly EyeScene eye = screen.Clip.Eye;

    readonly WorldScene casters = new([.. screen.Clip.Eye.World.Instances.Where(CastsShadow)]);

    Memo<WorldScene> subjects;

    /// <summary>What a map's window must hold.</summary>
    WorldScene Subjects => subjects.Get(this, static casting => WithoutFloor(casting.casters));

    /// <summary>It follows the whole picture's size, not the region's, so that a region is a crop.</summary>
    int Side => Math.Clamp(Math.Max(screen.Viewport.Width, screen.Viewport.Height) * 5 / 4, 768, 4096);

    /// <summary>The shadow of a light in world coordinates, if it is of a kind that casts one.</summary>
    public ShadowMap? From(Light light) => light switch
    {
        DirectionalLight sun when sun.From.Normalized() != default => Parallel(sun.From, Side, execution),
        SpotLight spot when spot.Direction.Normalized() != default => Cone(spot),
        _ => null,
    };

    /// <summary>The shadows of the sky, from straight up down to a given height.</summary>
    public SkyOcclusion FromSky(int count, double lowest, int side)
    {
        var directions = SkyOcclusion.Directions(count, eye.World.Up.Normalized(), lowest).ToList();
        var alone = execution with { Threads = 1 };
        return new(execution.Map(count, i =>
            (eye.Camera.WorldToEye.Apply(directions[i]).ToVector3(), Parallel(directions[i], side, alone))));
    }

    static bool CastsShadow(Instance instance) =>
        instance.Mesh.Topology == Topology.Polygons && instance.Material.Finish is not Finish.ShadowCatcher;

    /// <summary>
    /// Leaves out a flat instance that dwarfs each of the others. It cannot shade itself, so every shadow lies in line
    /// with one of them, and texels spent beyond them would only blur it away.
    /// </summary>
    static WorldScene WithoutFloor(WorldScene world)
    {
        const int Dwarfing = 8;
        var sizes = world.Instances.Select(each => each.Mesh.Bounds.Transformed(each.Transform).Size.Length).ToList();
        int largest = sizes.Count > 1 ? sizes.IndexOf(sizes.Max()) : -1;
        bool isFloor = largest >= 0
            && world.Instances[largest].Mesh.Bounds.Size is { X: 0 } or { Y: 0 } or { Z: 0 }
            && sizes.Count(size => Dwarfing * size > sizes[largest]) == 1;
        return isFloor ? new(world.Instances.RemoveAt(largest)) : world;
    }

    /// <summary>A square window around a rectangle, with room for the soft edge.</summary>
    static (Point2 Center, double Size) Square(Bounds window, int side, double least) =>
        (new(window.Center.X, window.Center.Y),
            Math.Max(least, Math.Max(window.Size.X, window.Size.Y)) * side / (side - 4 * ShadowMap.Radius));

    static Bounds Overlap(Bounds a, Bounds b) => new(
        new(Math.Max(a.Min.X, b.Min.X), Math.Max(a.Min.Y, b.Min.Y), 0),
        new(Math.Min(a.Max.X, b.Max.X), Math.Min(a.Max.Y, b.Max.Y), 0));

    ShadowMap Parallel(Vec3 from, int side, Execution workers)
    {
        var bounds = casters.Bounds();
        double size = bounds.Size.Length > 0 ? bounds.Size.Length : 1;
        var camera =
            Camera.LookAt(default, Point3.Origin - from) with { Eye = bounds.Center + from.Normalized() * size };

        // Spend the texels where there is both something to cast a shadow and something in view to take it.
        double Reach(Vec3 direction) => Subjects.Reach(direction, camera.Eye);
        var cast = new Bounds(
            new(-Reach(-camera.Right), -Reach(-camera.Up), 0), new(Reach(camera.Right), Reach(camera.Up), 0));
        var (center, width) = Square(Overlap(cast, ViewVolumeFrom(camera)), side, size / 1024);
        camera = camera with { Eye = camera.Eye + camera.Right * center.X + camera.Up * center.Y };
        return Draw(camera, Projection.Orthographic(width, 1), side, workers);
    }

    ShadowMap Cone(SpotLight spot)
    {
        var camera = Camera.LookAt(default, Point3.Origin + spot.Direction) with { Eye = spot.Position };
        double reach = Portable.Tan(Math.Clamp(spot.OuterAngle, 0.1, 80));
        var (window, box) = (new Bounds(new(-reach, -reach, 0), new(reach, reach, 0)), Subjects.View(camera).Bounds);
        if (box.Max.Z < 0)
            window = Overlap(window, BoxAround(box.Corner, p => new(p.X / -p.Z, p.Y / -p.Z, 0)));
        var (center, width) = Square(window, Side, 1e-4);
        Point2 Corner(double way) => new(center.X + way * width / 2, center.Y + way * width / 2);
        return Draw(camera, Projection.Perspective(Corner(-1), Corner(1)), Side, execution);
    }

    static Bounds BoxAround(Func<int, Point3> cornerAt, Func<Point3, Point3> map) =>
        Enumerable.Range(0, 8).Aggregate(Bounds.Empty, (box, corner) => box.Including(map(cornerAt(corner))));

    /// <summary>A box around what the viewer can see, in another camera's eye space.</summary>
    Bounds ViewVolumeFrom(Camera camera)
    {
        var (viewport, (near, far)) = (screen.Viewport, screen.Clip.Projection.Planes);
        Point3 Corner(int i) => screen.Clip.Projection
            .RayThrough(new((i & 1) * viewport.Width, (i >> 1 & 1) * viewport.Height), viewport).At(i < 4 ? near : far);
        return BoxAround(Corner, eye.Camera.EyeToWorld.Then(camera.WorldToEye).Apply);
    }

    ShadowMap Draw(Camera camera, Projection projection, int side, Execution workers)
    {
        var map = new ShadowMap(side, projection, eye.Camera.EyeToWorld.Then(camera.WorldToEye), eye.Unit);
        var seen = casters
            .View(camera)
            .Clip(projection, workers)
            .Project(new(side, side), Culling.None, workers)
            .Rasterize(Sampling.Center, workers)
            .DepthResolve();
        var grid = seen.Coverage.Bins.Grid;
        var distances = new Distances(seen.Coverage.Screen.Clip.Projection);
        workers.For(grid.Count, () => new TileDriver(seen, Sampling.Center.Layout, workers), (driver, i) =>
        {
            // Going down the columns keeps the threads off each other's pages, as the map stores whole rows.
            var area = grid[i % grid.Rows * grid.Columns + i / grid.Rows];
            driver.Resolve(area, AlphaTest.MostlyOpaque);
            Span<float> row = stackalloc float[Lanes.RoundUp(area.Width)];
            for (int y = 0; y < area.Height; y++)
            {
                distances.Fill(row, driver.Buffer.Nearness.From(y * SamplePlanes.Stride));
                map.Record(new(area.X, area.Y + y, area.Width, 1), row);
            }
        });
        return map;
    }
}
