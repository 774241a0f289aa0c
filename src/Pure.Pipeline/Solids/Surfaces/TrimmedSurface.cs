using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A rectangle of another surface's parameter space.</summary>
sealed class TrimmedSurface(Surface basis, ParameterRange u, ParameterRange v) : Surface
{
    const double Slack = 1e-9;

    public override ParameterRange U { get; } = Within(basis.U, u);

    public override ParameterRange V { get; } = Within(basis.V, v);

    public override Pole[] Poles =>
    [
        .. from pole in basis.Poles
           let across = Range(1 - pole.FreeAxis)
           let side = across.Limit(pole.Value)
           where Math.Abs(side - pole.Value) <= Slack * across.Length
           select pole with { Value = side },
    ];

    public override TangentPlane Evaluate(Uv uv) => basis.Evaluate(uv);

    public override Uv Project(Point3 point, Uv? near, double closeEnough)
    {
        var uv = basis.Project(point, near, closeEnough);
        return new(basis.U.Unwrap(uv.U, U.At(0.5)), basis.V.Unwrap(uv.V, V.At(0.5)));
    }

    public override double[] Samples(int axis) =>
        basis.Range(axis).Between(Range(axis).Min, Range(axis).Max, basis.Samples(axis));

    public override double? Radius(int axis, ParameterRange across) => basis.Radius(axis, across);

    static ParameterRange Within(ParameterRange whole, ParameterRange part) =>
        part with { IsPeriodic = whole.IsPeriodic && part.Length >= whole.Length * (1 - Slack) };
}
