using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading.Shadows;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline.Internal.Stages.Shadowing;

/// <summary>Makes the shadows of a picture's lights, by running the same stages from each light.</summary>
sealed class ShadowCasting
{
    readonly ScreenScene screen;
    readonly Casters casters;
    readonly bool isSeenByRays;
    readonly RentedArrays memory;
    readonly Execution execution;

    /// <param name="screen">The picture.</param>
    /// <param name="casters">What casts shadows in it.</param>
    /// <param name="isSeenByRays">Whether what lies outside the view may show too.</param>
    /// <param name="memory">Where the maps are kept.</param>
    /// <param name="execution">The threads.</param>
    public ShadowCasting(
        ScreenScene screen, Casters casters, bool isSeenByRays, RentedArrays memory, Execution execution)
    {
        this.screen = screen;
        this.casters = casters;
        this.isSeenByRays = isSeenByRays;
        this.memory = memory;
        this.execution = execution;
    }

    EyeScene Eye => screen.Clip.Eye;

    /// <summary>It follows the whole picture's size, not the region's, so that a region is a crop.</summary>
    int Side => Math.Clamp(Math.Max(screen.Viewport.Width, screen.Viewport.Height), 512, 4096);

    /// <summary>The shadows of a light in world coordinates.</summary>
    /// <param name="light">A directional, spot or point light.</param>
    /// <param name="isOneOfMany">Whether it is a point of a patch, whose many shadows blur each other anyway.</param>
    public IEnumerable<IShadow> From(Light light, bool isOneOfMany) => light switch
    {
        DirectionalLight sun when sun.From.Normalized() != default => Parallel(sun.From),
        SpotLight spot when spot.Direction.Normalized() != default =>
            Cone(spot.Position, spot.Direction, Portable.Tan(Math.Clamp(spot.OuterAngle, 0.1, 80)), Side, false),
        PointLight bulb => Cube(bulb.Position, isOneOfMany ? Side / 4 : Side * 3 / 4),
        _ => [],
    };

    /// <summary>A square window around a rectangle, with room for the soft edge.</summary>
    static (Point2 Center, double Size) Square(Bounds window, int side, double least) =>
        (new(window.Center.X, window.Center.Y),
            Math.Max(least, Math.Max(window.Size.X, window.Size.Y)) * side / (side - 4 * ShadowMap.Radius));

    static Bounds Overlap(Bounds a, Bounds b) => new(
        new(Math.Max(a.Min.X, b.Min.X), Math.Max(a.Min.Y, b.Min.Y), 0),
        new(Math.Min(a.Max.X, b.Max.X), Math.Min(a.Max.Y, b.Max.Y), 0));

    static Bounds BoxAround(Func<int, Point3> cornerAt, Func<Point3, Point3> map) =>
        Enumerable.Range(0, 8).Aggregate(Bounds.Empty, (box, corner) => box.Including(map(cornerAt(corner))));

    IEnumerable<IShadow> Parallel(Vec3 from)
    {
        var bounds = casters.All.Bounds();
        double size = bounds.Size.Length > 0 ? bounds.Size.Length : 1;
        var camera =
            Camera.LookAt(default, Point3.Origin - from) with { Eye = bounds.Center + from.Normalized() * size };

        // Spend the texels where there is both something to cast a shadow and something in view to take it.
        double Extent(Vec3 direction) => casters.Subject.Support(direction, camera.Eye);
        var cast = new Bounds(
            new(-Extent(-camera.Right), -Extent(-camera.Up), 0), new(Extent(camera.Right), Extent(camera.Up), 0));
        var window = isSeenByRays ? cast : Overlap(cast, ViewVolumeFrom(camera));
        return Draw(Side, isCubeFace: false, side =>
        {
            var (center, width) = Square(window, side, size / 1024);
            var eye = camera.Eye + camera.Right * center.X + camera.Up * center.Y;
            return new(camera with { Eye = eye }, Projection.Orthographic(width, 1));
        });
    }

    /// <summary>A map for each side of a cube around a point.</summary>
    IEnumerable<IShadow> Cube(Point3 position, int side) =>
        from axis in new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ }
        from shadow in Cone(position, axis, slope: 1, side, isCubeFace: true)
        select shadow;

    IEnumerable<IShadow> Cone(Point3 position, Vec3 direction, double slope, int fullSide, bool isCubeFace)
    {
        var camera = Camera.LookAt(default, Point3.Origin + direction) with { Eye = position };
        var window = new Bounds(new(-slope, -slope, 0), new(slope, slope, 0));
        var box = casters.Subject.View(camera).Bounds;
        if (box.Max.Z < 0)
            window = Overlap(window, BoxAround(box.Corner, p => new(p.X / -p.Z, p.Y / -p.Z, 0)));
        return window.IsEmpty || box.Min.Z >= 0 ? [] : Draw(fullSide, isCubeFace, side =>
        {
            var (center, width) = Square(window, side, 1e-4);
            Point2 Corner(double way) => new(center.X + way * width / 2, center.Y + way * width / 2);
            return new(camera, Projection.Perspective(Corner(-1), Corner(1)));
        });
    }

    /// <summary>A box around what the viewer can see, in another camera's eye space.</summary>
    Bounds ViewVolumeFrom(Camera camera)
    {
        var viewport = screen.Viewport;
        var (near, far) = screen.Clip.Projection.Planes;
        Point3 Corner(int i) => screen.Clip.Projection
            .RayThrough(new((i & 1) * viewport.Width, (i >> 1 & 1) * viewport.Height), viewport).At(i < 4 ? near : far);
        return BoxAround(Corner, Eye.Camera.EyeToWorld.Then(camera.WorldToEye).Apply);
    }

    /// <summary>The shadow of what is opaque, and then that of any glass, which is softer.</summary>
    IEnumerable<IShadow> Draw(int wantedSide, bool isCubeFace, Func<int, Shot> shotFor)
    {
        (ShadowMap Map, Visibility Seen) Prepare(WorldScene world, int side)
        {
            side = (side + Lanes.Most - 1) / Lanes.Most * Lanes.Most;
            var shot = shotFor(side);
            var eyeToLight = Eye.Camera.EyeToWorld.Then(shot.Camera.WorldToEye);
            var map = new ShadowMap(side, shot.Projection, eyeToLight, Eye.Unit, memory) { IsCubeFace = isCubeFace };
            return (map, Casters.Seen(world, shot, new(side, side), execution));
        }

        if (!casters.Opaque.Instances.IsEmpty)
        {
            var (map, seen) = Prepare(casters.Opaque, wantedSide);
            DrawDepths(seen, map);
            map.Finish(execution);
            yield return map;
        }

        if (casters.WithGlassAsLayers is { } glazed)
        {
            var (map, seen) = Prepare(glazed, wantedSide / 2);
            yield return GlassShadowDrawing.Draw(seen, casters.All, map, memory, execution);
        }
    }

    void DrawDepths(Visibility seen, ShadowMap map)
    {
        var bins = seen.Coverage.Bins;
        var grid = bins.Grid;
        var distances = new Distances(seen.Coverage.Screen.Clip.Projection);
        execution.For(grid.Count, () => new TileDriver(seen, Sampling.Center.Layout, execution), (driver, i) =>
        {
            // Going down the columns keeps the threads off each other's pages, as the map stores whole rows.
            int tile = i % grid.Rows * grid.Columns + i / grid.Rows;
            var area = grid[tile];
            if (bins[tile].IsEmpty)
            {
                map.RecordSky(area);
                return;
            }

            driver.ResolveDepths(area);
            CopyDepths(driver.Buffer.Nearness, area, distances, map);
        });
    }

    /// <summary>Records a tile's plane of nearnesses in a map.</summary>
    [MethodImpl(Kernel)]
    public static void CopyDepths(Scratch<float> nearness, PixelRect area, Distances distances, ShadowMap map)
    {
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x += Lanes.Count)
                map.Record(area.X + x, area.Y + y, distances.At(nearness.Load(y * SamplePlanes.Stride + x)));
        }
    }
}
