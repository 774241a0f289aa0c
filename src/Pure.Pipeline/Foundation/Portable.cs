namespace Pure.Pipeline.Internal.Foundation;

/// <summary>
/// Transcendental functions built from IEEE operations in a fixed order. The platform's own differ in their last
/// bits from one machine to the next, and a last bit can move a pixel. Angles are in degrees.
/// </summary>
static class Portable
{
    const double Ln2 = 0.6931471805599453, RadiansPerDegree = Math.PI / 180;

    /// <summary>Exact at every multiple of 90°.</summary>
    public static (double Sin, double Cos) SinCos(double degrees)
    {
        double quarters = Math.Round(degrees / 90);
        double x = (degrees - quarters * 90) * RadiansPerDegree;
        double sin = 1, cos = 1;
        for (int n = 18; n > 0; n -= 2)
        {
            sin = 1 - sin * x * x / (n * (n + 1));
            cos = 1 - cos * x * x / (n * (n - 1));
        }

        sin *= x;
        return ((long)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, 0 - sin),
            2 => (0 - sin, -cos),
            _ => (-cos, sin),
        };
    }

    public static double Sin(double degrees) => SinCos(degrees).Sin;

    public static double Cos(double degrees) => SinCos(degrees).Cos;

    public static double Tan(double degrees) => Sin(degrees) / Cos(degrees);

    /// <summary>The direction of (x, y), from −180° to 180°.</summary>
    public static double Atan2(double y, double x)
    {
        double across = Math.Abs(x), up = Math.Abs(y);
        double angle = up == 0 ? 0 : up <= across ? Atan(up / across) : 90 - Atan(across / up);
        return Math.CopySign(x < 0 ? 180 - angle : angle, y);
    }

    public static double Acos(double cosine) => Atan2(Math.Sqrt(Math.Max(0, (1 - cosine) * (1 + cosine))), cosine);

    public static double Exp(double x)
    {
        x = Math.Clamp(x, -750, 750);
        double doublings = Math.Round(x / Ln2), rest = x - doublings * Ln2, sum = 1;
        for (int n = 14; n > 0; n--)
            sum = 1 + sum * rest / n;
        return Math.ScaleB(sum, (int)doublings);
    }

    /// <summary>The natural logarithm of a positive number.</summary>
    public static double Log(double x)
    {
        int doublings = Math.ILogB(x);
        doublings += Math.ScaleB(x, -doublings) > Math.Sqrt(2) ? 1 : 0;
        double mantissa = Math.ScaleB(x, -doublings), t = (mantissa - 1) / (mantissa + 1), sum = 0;
        for (int n = 21; n > 0; n -= 2)
            sum = 1.0 / n + sum * t * t;
        return doublings * Ln2 + 2 * t * sum;
    }

    /// <summary>A power of a number that is not negative.</summary>
    public static double Pow(double x, double exponent) => exponent == 0 ? 1 : x <= 0 ? 0 : Exp(exponent * Log(x));

    static double Atan(double slope)
    {
        // Halving the angle twice makes the series short.
        for (int halving = 0; halving < 2; halving++)
            slope /= 1 + Math.Sqrt(1 + slope * slope);
        double sum = 0;
        for (int n = 23; n > 0; n -= 2)
            sum = 1.0 / n - sum * slope * slope;
        return 4 * slope * sum / RadiansPerDegree;
    }
}
