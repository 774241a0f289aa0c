
namespace Pure.Pipeline;

/// <summary>
/// A source of light. Under every reflection model, a matt white surface that faces a light of colour C, with no
/// falloff between them, shows C.
/// </summary>
public abstract record Light
{
    private protected Light(Color color) => Color = color;

    /// <summary>The colour and strength.</summary>
    public Color Color { get; init; }

    internal abstract Light Transformed(Transform transform);
}

/// <summary>Light that arrives equally from everywhere.</summary>
public sealed record AmbientLight(Color Color) : Light(Color)
{
    internal override Light Transformed(Transform transform) => this;
}

/// <summary>Parallel light from far away, such as the sun's. <paramref name="From"/> points at the source.</summary>
public sealed record DirectionalLight(Vec3 From, Color Color) : Light(Color)
{
    internal override Light Transformed(Transform transform) => this with { From = transform.Apply(From) };
}

/// <summary>A light that shines from one point, evenly unless it has a profile.</summary>
public sealed record PointLight(Point3 Position, Color Color) : Light(Color)
{
    readonly EquatableArray<double> profile;

    /// <summary>How the light weakens with distance.</summary>
    public Falloff Falloff { get; init; } = Falloff.InverseSquare;

    /// <summary>
    /// Factors at evenly spaced angles from <see cref="Axis"/>, the first at 0° and the last at 180°.
    /// </summary>
    public ImmutableArray<double> Profile { get => profile; init => profile = value; }

    /// <summary>The direction from which the profile's angles count.</summary>
    public Vec3 Axis { get; init; } = -Vec3.UnitY;

    internal override Light Transformed(Transform transform) =>
        this with { Position = transform.Apply(Position), Axis = transform.Apply(Axis) };
}

/// <summary>A cone of light. <paramref name="Direction"/> is the way it shines.</summary>
public sealed record SpotLight(Point3 Position, Vec3 Direction, Color Color) : Light(Color)
{
    /// <summary>How the light weakens with distance.</summary>
    public Falloff Falloff { get; init; } = Falloff.InverseSquare;

    /// <summary>The light is scaled by the cosine of the angle from its axis, raised to this power.</summary>
    public double Concentration { get; init; }

    /// <summary>The angle from the axis, in degrees, at which the light starts to fade.</summary>
    public double InnerAngle { get; init; } = 35;

    /// <summary>The angle from the axis, in degrees up to 90, beyond which there is no light.</summary>
    public double OuterAngle { get; init; } = 45;

    internal override Light Transformed(Transform transform) =>
        this with { Position = transform.Apply(Position), Direction = transform.Apply(Direction) };
}

/// <summary>An extended source: a parallelogram of point lights that share its colour between them.</summary>
public sealed record PatchLight(Point3 Center, Vec3 Across, Vec3 Along, Color Color) : Light(Color)
{
    /// <summary>How each point's light weakens with distance.</summary>
    public Falloff Falloff { get; init; } = Falloff.InverseSquare;

    /// <summary>The number of points along each side.</summary>
    public int PointsPerSide { get; init; } = 3;

    internal override Light Transformed(Transform transform) =>
        this with
        {
            Center = transform.Apply(Center),
            Across = transform.Apply(Across),
            Along = transform.Apply(Along),
        };
}

/// <summary>The factor 1 / (Constant + Linear · d + Quadratic · d²) on light that has travelled a distance d.</summary>
public sealed record Falloff(double Constant, double Linear, double Quadratic)
{
    /// <summary>The same at every distance.</summary>
    public static Falloff None { get; } = new(1, 0, 0);

    /// <summary>As in nature.</summary>
    public static Falloff InverseSquare { get; } = new(0, 0, 1);

    /// <summary>If set, the light is also scaled by 1 − (d / Range)⁴, and so ends at this distance.</summary>
    public double? Range { get; init; }
}
