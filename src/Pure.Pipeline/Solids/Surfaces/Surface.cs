using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A point of a surface, and its derivatives by the two parameters.</summary>
readonly record struct TangentPlane(Point3 Position, Vec3 Du, Vec3 Dv)
{
    /// <summary>Of length 1, or zero where the surface is singular.</summary>
    public Vec3 Normal => Du.Cross(Dv).Normalized();
}

/// <summary>A side of parameter space that is a single point in space, such as a cone's apex.</summary>
/// <param name="FreeAxis">The parameter that makes no difference there.</param>
/// <param name="Value">The other parameter.</param>
/// <param name="Position">The point.</param>
sealed record Pole(int FreeAxis, double Value, Point3 Position);

/// <summary>
/// A surface is a function from two parameters to space. Faces are triangulated in parameter space, which is flat,
/// so a surface must say where that space misleads: where it repeats (a period) and where it collapses (a pole).
/// </summary>
abstract class Surface
{
    public abstract ParameterRange U { get; }

    public abstract ParameterRange V { get; }

    public virtual Pole[] Poles => [];

    public ParameterRange Range(int axis) => axis == 0 ? U : V;

    public abstract TangentPlane Evaluate(Uv uv);

    public Point3 At(Uv uv) => Evaluate(uv).Position;

    /// <summary>The parameters of the surface's nearest point.</summary>
    /// <param name="point">A point on or near the surface.</param>
    /// <param name="near">The parameters of a point close by, if any are known.</param>
    /// <param name="closeEnough">A point found within this distance ends the search.</param>
    public abstract Uv Project(Point3 point, Uv? near, double closeEnough);

    /// <summary>As <see cref="Curve.Samples"/>, for the curves along which only one parameter changes.</summary>
    public virtual double[] Samples(int axis) => Range(axis).IsBounded ? Range(axis).Divide(16) : [];

    /// <summary>If those curves are circles, their greatest radius within a range of the other parameter.</summary>
    public virtual double? Radius(int axis, ParameterRange across) => null;

    /// <summary>Of a surface that passes through itself, the sheet on which some points lie.</summary>
    public virtual Surface SheetThrough(Point3[] points) => this;

    /// <summary>Of some sheets, the first of those that lie nearest to the points.</summary>
    protected static Surface NearestSheet(IEnumerable<Surface> sheets, Point3[] points)
    {
        var some = points.Where((_, i) => i % (points.Length / 16 + 1) == 0).ToArray();
        double noise = 1e-9 * some.Sum(point => point.FromOrigin.Length);
        return sheets.MinBy(sheet =>
            Math.Max(noise, some.Sum(point => (sheet.At(sheet.Project(point, null, 0)) - point).Length)))!;
    }
}
