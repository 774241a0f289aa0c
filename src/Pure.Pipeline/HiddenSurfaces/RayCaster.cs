using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenSurfaces.Shared;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.HiddenSurfaces;

/// <summary>
/// Ray casting: the line of sight through each sample is followed down a hierarchy of boxes, in eye space, to the
/// first triangle that it meets. Nothing is projected, so no corner is snapped to the screen's grid.
/// </summary>
sealed class RayCaster
{
    /// <summary>Rays pass this far right of their samples, and less below: top and left edges own them.</summary>
    const double Nudge = 1e-6;

    readonly ScreenScene screen;
    readonly List<SpaceTriangle> triangles;
    readonly Bvh hierarchy;

    RayCaster(ScreenScene screen, CancellationToken cancellation)
    {
        this.screen = screen;
        triangles = SpaceTriangle.AllOf(screen.Instances, "ray casting", cancellation);
        triangles.RemoveAll(triangle => CullsBackOf(triangle.Surface) && !IsFrontFacing(triangle));
        hierarchy = new([.. triangles.Select(BoxOf)]);
    }

    Projection Projection => screen.Clip.Projection;

    public static Visibility Resolve(Coverage coverage, Execution execution) => SampleSheet.DrawAll(
        coverage,
        execution,
        () => new RayCaster(coverage.Screen, execution.Cancellation),
        static (caster, sheet) => caster.Draw(sheet));

    /// <summary>The box has a margin, so that rounding lets no ray miss it and yet meet the triangle.</summary>
    static Bounds BoxOf(SpaceTriangle triangle)
    {
        var box = Bounds.Empty.Including(triangle.A).Including(triangle.B).Including(triangle.C);
        return Bvh.Around(box.Min, box.Max, 1e-12 * (box.Center.FromOrigin.Length + box.Size.Length));
    }

    /// <summary>The parameter at which a ray meets a triangle, or NaN.</summary>
    static double Meet(in Ray ray, in SpaceTriangle triangle)
    {
        // Two triangles get exactly opposite volumes from the edge that they share, so no ray slips between them.
        var (a, b, c) = (triangle.A - ray.Origin, triangle.B - ray.Origin, triangle.C - ray.Origin);
        var (u, v, w) = (ray.Direction.Dot(b.Cross(c)), ray.Direction.Dot(c.Cross(a)), ray.Direction.Dot(a.Cross(b)));
        bool isInside = (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
        return isInside ? triangle.Normal.Dot(a) / triangle.Normal.Dot(ray.Direction) : double.NaN;
    }

    void Draw(SampleSheet sheet)
    {
        const double Steps = ScreenVertex.StepsPerPixel;
        var flight = new Flight(this);
        for (int y = sheet.Area.Y; y < sheet.Area.Bottom; y++)
        {
            sheet.Cancellation.ThrowIfCancellationRequested();
            for (int x = sheet.Area.X; x < sheet.Area.Right; x++)
            {
                var sample = sheet.Locate(x, y);
                var place = new Point2(sample.X / Steps + Nudge, sample.Y / Steps + Nudge / 100);
                if (flight.Cast(Projection.RayThrough(place, screen.Viewport)) is var hit && hit != Fragment.None)
                    sheet.Put(x, y, hit);
            }
        }
    }

    bool CullsBackOf(SurfaceId surface) => screen.Culling == Culling.Back
        || (screen.Culling == Culling.Auto && screen.Instances.ItemRef(surface.Instance).Material.SingleSided);

    bool IsFrontFacing(in SpaceTriangle triangle) => Projection.IsPerspective
        ? triangle.Normal.Dot(triangle.A.FromOrigin) < 0
        : triangle.Normal.Dot(Projection.RayThrough(default, screen.Viewport).Direction) < 0;

    /// <summary>One ray after another on its way, with the nearest thing that it has met so far.</summary>
    sealed class Flight(RayCaster caster)
    {
        readonly RayCaster caster = caster;
        Ray ray;
        Vec3 slowness;
        double from, to;
        Fragment nearest;

        public Fragment Cast(Ray next)
        {
            (ray, nearest, (from, to)) = (next, Fragment.None, caster.Projection.Planes);
            slowness = new(1 / ray.Direction.X, 1 / ray.Direction.Y, 1 / ray.Direction.Z);
            caster.hierarchy.Search(new Search(this));
            return nearest;
        }

        /// <summary>The slab test: is there a stretch of the ray that is between all three pairs of sides?</summary>
        bool Enters(in Bounds box)
        {
            var (enter, leave) = (from, to);
            Narrow(box.Min.X - ray.Origin.X, box.Max.X - ray.Origin.X, slowness.X, ref enter, ref leave);
            Narrow(box.Min.Y - ray.Origin.Y, box.Max.Y - ray.Origin.Y, slowness.Y, ref enter, ref leave);
            Narrow(box.Min.Z - ray.Origin.Z, box.Max.Z - ray.Origin.Z, slowness.Z, ref enter, ref leave);
            return enter <= leave;
        }

        [MethodImpl(Inline)]
        static void Narrow(double low, double high, double slowness, ref double enter, ref double leave)
        {
            var (first, second) = (low * slowness, high * slowness);
            enter = double.MaxNative(enter, double.MinNative(first, second));
            leave = double.MinNative(leave, double.MaxNative(first, second));
        }

        void Try(in SpaceTriangle triangle)
        {
            double distance = Meet(ray, triangle);
            if (!(distance >= from && distance <= to))
                return;
            float nearness = (float)caster.Projection.ToClip(ray.At(distance)).Divided().Z
                * (triangle.Normal.Dot(ray.Direction) < 0 ? 1 : Projector.BackFaceBias);
            if (nearness > nearest.Nearness
                || (nearness == nearest.Nearness && caster.screen.WinsTie(triangle.Surface, nearest.Surface)))
            {
                // Look on just far enough to find whatever ties with it.
                nearest = new(triangle.Surface, nearness);
                to = Math.Min(to, caster.Projection.DistanceAt(nearness * Projector.BackFaceBias));
            }
        }

        readonly struct Search(Flight flight) : IBvhSearch
        {
            public bool MayReach(in Bounds box) => flight.Enters(box);

            public bool Visit(int item)
            {
                flight.Try(flight.caster.triangles[item]);
                return true;
            }
        }
    }
}
