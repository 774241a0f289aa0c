using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.HiddenSurfaces;

/// <summary>
/// Ray casting (Appel 1968): the line of sight through each sample is followed down a BVH, in eye space, to the first
/// triangle that it meets. Nothing is projected, so no corner is snapped to the screen's grid.
/// </summary>
sealed class RayCaster
{
    /// <summary>Rays pass this far right of their samples, and less below: top and left edges own them.</summary>
    const double Nudge = 1e-6;

    readonly ScreenScene screen;
    readonly List<SpaceTriangle> triangles;
    readonly Bvh bvh;

    /// <summary>The distances between which a ray sees.</summary>
    readonly Interval range;

    /// <summary>The nearness of the far plane.</summary>
    readonly float leastNearness;

    RayCaster(ScreenScene screen, Execution execution)
    {
        this.screen = screen;
        if (Unprojection.CullingThatGives(screen, execution) is { } culling)
        {
            triangles = SpaceTriangle.AllOf(screen.Instances, "ray casting", execution.Cancellation);
            triangles.RemoveAll(triangle => CullsBackOf(triangle.Surface, culling) && !IsFrontFacing(triangle));
            range = new(Projection.Planes.Near, Projection.Planes.Far);
        }
        else
        {
            // A caller's triangles have been through clipping and culling, and are drawn wherever they are.
            var given = new Unprojection(screen, execution.Cancellation);
            triangles = given.Triangles;
            leastNearness = given.LeastNearness;
            range = new(Projection.IsPerspective ? 0 : double.MinValue, double.MaxValue);
        }

        bvh = new([.. triangles.Select(BoxOf)]);
    }

    Projection Projection => screen.Clip.Projection;

    public static Visibility Resolve(Coverage coverage, Execution execution) => FragmentBuffer.DrawAll(
        coverage,
        execution,
        () => new RayCaster(coverage.Screen, execution),
        static (caster, buffer) => caster.Draw(buffer));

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
        Vec3 a = triangle.A - ray.Origin, b = triangle.B - ray.Origin, c = triangle.C - ray.Origin;
        double u = ray.Direction.Dot(b.Cross(c));
        double v = ray.Direction.Dot(c.Cross(a));
        double w = ray.Direction.Dot(a.Cross(b));
        bool isInside = (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
        return isInside ? triangle.Normal.Dot(a) / triangle.Normal.Dot(ray.Direction) : double.NaN;
    }

    void Draw(FragmentBuffer buffer)
    {
        const double Steps = ScreenVertex.StepsPerPixel;
        var traversal = new Traversal(this);
        for (int y = buffer.Area.Y; y < buffer.Area.Bottom; y++)
        {
            buffer.Cancellation.ThrowIfCancellationRequested();
            for (int x = buffer.Area.X; x < buffer.Area.Right; x++)
            {
                var sample = buffer.Locate(x, y);
                var point = new Point2(sample.X / Steps + Nudge, sample.Y / Steps + Nudge / 100);
                if (traversal.Cast(Projection.RayThrough(point, screen.Viewport)) is var hit && hit != Fragment.None)
                    buffer.Put(x, y, hit);
            }
        }
    }

    bool CullsBackOf(SurfaceId surface, Culling culling) => culling == Culling.Back
        || (culling == Culling.Auto && screen.Instances.ItemRef(surface.Instance).Material.SingleSided);

    bool IsFrontFacing(in SpaceTriangle triangle) => Projection.IsPerspective
        ? triangle.Normal.Dot(triangle.A.FromOrigin) < 0
        : triangle.Normal.Dot(Projection.RayThrough(default, screen.Viewport).Direction) < 0;

    /// <summary>One ray after another on its way, with the nearest thing that it has met so far.</summary>
    sealed class Traversal(RayCaster caster)
    {
        readonly RayCaster caster = caster;
        Ray ray;
        Vec3 overDirection;
        double from, to;
        Fragment nearest;

        public Fragment Cast(Ray next)
        {
            ray = next;
            nearest = Fragment.None;
            (from, to) = caster.range;
            overDirection = new(1 / ray.Direction.X, 1 / ray.Direction.Y, 1 / ray.Direction.Z);
            caster.bvh.Search(new Search(this));
            return nearest;
        }

        /// <summary>The slab test (Kay and Kajiya 1986): is some of the ray between all three pairs of sides?</summary>
        bool Enters(in Bounds box)
        {
            double enter = from, leave = to;
            Narrow(box.Min.X - ray.Origin.X, box.Max.X - ray.Origin.X, overDirection.X, ref enter, ref leave);
            Narrow(box.Min.Y - ray.Origin.Y, box.Max.Y - ray.Origin.Y, overDirection.Y, ref enter, ref leave);
            Narrow(box.Min.Z - ray.Origin.Z, box.Max.Z - ray.Origin.Z, overDirection.Z, ref enter, ref leave);
            return enter <= leave;
        }

        [MethodImpl(Inline)]
        static void Narrow(double low, double high, double overDirection, ref double enter, ref double leave)
        {
            double first = low * overDirection, second = high * overDirection;
            enter = double.MaxNative(enter, double.MinNative(first, second));
            leave = double.MinNative(leave, double.MaxNative(first, second));
        }

        void Try(in SpaceTriangle triangle)
        {
            double distance = Meet(ray, triangle);
            if (!(distance >= from && distance <= to))
                return;

            // An unprojected triangle has had its depth bias already.
            bool needsBias = triangle.Source is null && !(triangle.Normal.Dot(ray.Direction) < 0);
            float nearness = (float)(caster.Projection.ToClip(ray.At(distance)).Divided().Z + caster.leastNearness)
                * (needsBias ? Projector.BackFaceBias : 1);
            if (nearness > nearest.Nearness
                || (nearness == nearest.Nearness && caster.screen.WinsTie(triangle.Surface, nearest.Surface)))
            {
                // Look on just far enough to find whatever ties with it.
                nearest = new(triangle.Surface, nearness);
                double tied = nearness - Math.Abs(nearness) * (1.0 - Projector.BackFaceBias) - caster.leastNearness;
                if (tied > 0)
                    to = Math.Min(to, caster.Projection.DistanceAt(tied));
            }
        }

        readonly struct Search(Traversal traversal) : IBvhSearch
        {
            public bool MayReach(in Bounds box) => traversal.Enters(box);

            public bool Visit(int item)
            {
                traversal.Try(traversal.caster.triangles[item]);
                return true;
            }
        }
    }
}
