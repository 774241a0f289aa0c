namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A place, or a step, in a surface's parameter space. Axis 0 is U and axis 1 is V.</summary>
readonly record struct Uv(double U, double V)
{
    public double this[int axis] => axis == 0 ? U : V;

    public static Uv operator +(Uv a, Uv b) => new(a.U + b.U, a.V + b.V);

    public static Uv operator -(Uv a, Uv b) => new(a.U - b.U, a.V - b.V);

    public static Uv operator *(Uv a, double factor) => new(a.U * factor, a.V * factor);

    /// <summary>The place that has one value along an axis and another across it.</summary>
    public static Uv On(int axis, double along, double across) => axis == 0 ? new(along, across) : new(across, along);

    public Uv With(int axis, double value) => On(axis, value, this[1 - axis]);

    /// <summary>Positive if the other step points to the left of this one.</summary>
    public double Cross(Uv other) => U * other.V - V * other.U;
}
