using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>Another surface, moved a distance along its normals.</summary>
sealed class OffsetSurface(Surface basis, double distance) : FreeformSurface
{
    /// <summary>The step of a finite difference, as a share of a parameter's range.</summary>
    const double Nudge = 1e-6;

    readonly Surface basis = basis is OffsetSurface inner ? inner.basis : basis;
    readonly double distance = distance + (basis is OffsetSurface inner ? inner.distance : 0);

    public override ParameterRange U => basis.U;

    public override ParameterRange V => basis.V;

    /// <summary>A pole stays one only if the basis is smooth there. A cone's apex opens into a circle.</summary>
    public override Pole[] Poles => field ??=
    [
        .. from pole in basis.Poles
           let along = Range(pole.FreeAxis)
           let position = At(Uv.On(pole.FreeAxis, along.Min, pole.Value))
           let opposite = At(Uv.On(pole.FreeAxis, along.At(0.5), pole.Value))
           where (position - opposite).Length < 1e-3 * Math.Abs(distance)
           select pole with { Position = position.Lerp(opposite, 0.5) },
    ];

    public override double[] Samples(int axis) => basis.Samples(axis);

    public override Surface SheetThrough(Point3[] points) => new OffsetSurface(basis.SheetThrough(points), distance);

    /// <summary>The normal's derivatives would need the basis's second ones, so they are finite differences.</summary>
    public override TangentPlane Evaluate(Uv uv)
    {
        var step = new Uv(Inwards(U, uv.U), Inwards(V, uv.V));
        var at = basis.Evaluate(uv);
        var inside = uv + step;
        var normal = basis.Evaluate(inside).Normal;
        var byU = (basis.Evaluate(inside with { U = inside.U + step.U }).Normal - normal) / step.U;
        var byV = (basis.Evaluate(inside with { V = inside.V + step.V }).Normal - normal) / step.V;

        // The normal was taken a step inside, since a pole has none, and is carried back.
        normal = (normal - byU * step.U - byV * step.V).Normalized();
        return new(at.Position + normal * distance, at.Du + byU * distance, at.Dv + byV * distance);
    }

    protected override ReadOnlySpan<Uv> Guesses(Point3 point) =>
        new[] { basis.Project(point, null, Math.Abs(distance) * 1.001) };

    static double Inwards(ParameterRange range, double t)
    {
        double step = range.IsBounded ? Nudge * range.Length : Nudge;
        return range.Wrap(t) + 2 * step < range.Max ? step : -step;
    }
}
