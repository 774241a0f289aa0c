using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A curve swept along a straight line: <c>profile(U) + V × step</c>.</summary>
sealed class Extrusion(Curve profile, Vec3 step) : FreeformSurface
{
    public override ParameterRange U => profile.Range;

    public override ParameterRange V => ParameterRange.Unbounded;

    (double U, Point3 Position)[] Landmarks =>
        field ??= Array.ConvertAll(U.IsBounded ? profile.Samples : [0], t => (t, profile.At(t)));

    public override double[] Samples(int axis) => axis == 0 ? profile.Samples : [];

    public override double? Radius(int axis, ParameterRange across) => axis == 0 ? profile.Radius : null;

    public override TangentPlane Evaluate(Uv uv)
    {
        var (position, derivative) = profile.Evaluate(uv.U);
        return new(position + step * uv.V, derivative, step);
    }

    protected override ReadOnlySpan<Uv> Guesses(Point3 point)
    {
        var nearest = new Nearest<Uv>(MostGuesses);
        foreach (var (u, position) in Landmarks)
        {
            double v = (point - position).Dot(step) / step.Dot(step);
            nearest.Offer(new(u, v), (position + step * v - point).Length);
        }

        return nearest.Items;
    }
}
