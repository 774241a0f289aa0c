namespace Pure.Pipeline;

/// <summary>A box whose sides lie along the axes.</summary>
public readonly record struct Bounds(Point3 Min, Point3 Max)
{
    const double Infinity = double.PositiveInfinity;

    /// <summary>The bounds of nothing.</summary>
    public static Bounds Empty => new(new(Infinity, Infinity, Infinity), new(-Infinity, -Infinity, -Infinity));

    /// <summary>Whether the box holds no point.</summary>
    public bool IsEmpty => !(Min.X <= Max.X && Min.Y <= Max.Y && Min.Z <= Max.Z);

    /// <summary>The middle of the box, or the origin if it is empty.</summary>
    public Point3 Center => IsEmpty ? default : Min.Lerp(Max, 0.5);

    /// <summary>The diagonal from <see cref="Min"/> to <see cref="Max"/>, or zero if the box is empty.</summary>
    public Vec3 Size => IsEmpty ? default : Max - Min;

    /// <summary>The least box that holds this one and a point.</summary>
    public Bounds Including(Point3 point) => Including(new Bounds(point, point));

    /// <summary>The least box that holds both.</summary>
    public Bounds Including(Bounds other) => new(
        new(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y), Math.Min(Min.Z, other.Min.Z)),
        new(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y), Math.Max(Max.Z, other.Max.Z)));

    /// <summary>The least box that holds this one after a transform, or an empty one if that is not finite.</summary>
    public Bounds Transformed(Transform transform)
    {
        if (IsEmpty)
            return this;
        static Vec3 Abs(Vec3 v) => new(Math.Abs(v.X), Math.Abs(v.Y), Math.Abs(v.Z));
        var center = transform.Apply(Center);
        var half = Size / 2;

        // Arvo, "Transforming Axis-Aligned Bounding Boxes", Graphics Gems.
        var extent = Abs(transform.XAxis) * half.X + Abs(transform.YAxis) * half.Y + Abs(transform.ZAxis) * half.Z;
        return (center.FromOrigin + extent).IsFinite ? new(center - extent, center + extent) : Empty;
    }

    /// <summary>One of the eight corners: bits 0, 1 and 2 of the index pick the greater X, Y and Z.</summary>
    internal Point3 Corner(int index) =>
        new((index & 1) == 0 ? Min.X : Max.X, (index & 2) == 0 ? Min.Y : Max.Y, (index & 4) == 0 ? Min.Z : Max.Z);
}
