namespace Pure.Pipeline;

/// <summary>A direction to look from: degrees to the right of the front view, and degrees above the horizon.</summary>
public readonly record struct Orbit(double Azimuth, double Elevation)
{
    /// <summary>From +Z when Y is up, and from −Y when Z is up.</summary>
    public static Orbit Front => new(0, 0);

    /// <summary>From behind.</summary>
    public static Orbit Back => new(180, 0);

    /// <summary>From the left of the front view.</summary>
    public static Orbit Left => new(-90, 0);

    /// <summary>From the right of the front view.</summary>
    public static Orbit Right => new(90, 0);

    /// <summary>From above, with the front at the bottom of the picture.</summary>
    public static Orbit Top => new(0, 90);

    /// <summary>From below, with the front at the top of the picture.</summary>
    public static Orbit Bottom => new(0, -90);

    /// <summary>From the front right and a little above, as a photographer would.</summary>
    public static Orbit ThreeQuarter => new(32, 22);

    /// <summary>Under an orthographic projection, all three axes shorten alike.</summary>
    public static Orbit Isometric => Axonometric(1, 1, 1);

    /// <summary>Under an orthographic projection, depth shows at half the scale of width and height.</summary>
    public static Orbit Dimetric => Axonometric(1, 1, 0.5);

    /// <summary>Under an orthographic projection, width, height and depth show at 0.9 : 1 : 0.5.</summary>
    public static Orbit Trimetric => Axonometric(0.9, 1, 0.5);

    /// <summary>
    /// The direction from which an orthographic projection shows width, height and depth in the given ratio.
    /// </summary>
    public static Orbit Axonometric(double width, double height, double depth)
    {
        // The squares of the three scales sum to 2, and each is 1 less the square of the view's component.
        double unit = 2 / (width * width + height * height + depth * depth);
        double Component(double scale) => Math.Sqrt(1 - unit * scale * scale);
        double right = Component(width);
        double up = Component(height);
        double front = Component(depth);
        return double.IsFinite(right + up + front)
            ? new(Portable.Atan2(right, front), 90 - Portable.Acos(up))
            : throw new ArgumentException("No scale's square may exceed the sum of the other two squares.");
    }
}
