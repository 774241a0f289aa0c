using LanguageExt;

namespace Pure.Pipeline;

/// <summary>The sides of a window beyond which a point lies.</summary>
[Flags]
public enum Outcode
{
    /// <summary>Inside, or on the border.</summary>
    None = 0,

    /// <summary>X is too small.</summary>
    Left = 0b000001,

    /// <summary>X is too great.</summary>
    Right = 0b000010,

    /// <summary>Y is too small.</summary>
    Below = 0b000100,

    /// <summary>Y is too great.</summary>
    Above = 0b001000,

    /// <summary>Z is too small.</summary>
    Behind = 0b010000,

    /// <summary>Z is too great.</summary>
    InFront = 0b100000,
}

/// <summary>
/// Segment clipping that accepts or rejects by the codes of the two ends, and otherwise cuts and retries.
/// </summary>
public static class CohenSutherland
{
    /// <summary>The four-bit code of a point.</summary>
    public static Outcode Code(Point2 point, Bounds2 window) => Code(Lift(point), Lift(window));

    /// <summary>The six-bit code of a point in space.</summary>
    public static Outcode Code(Point3 point, Bounds box) =>
        (point.X < box.Min.X ? Outcode.Left : 0) | (point.X > box.Max.X ? Outcode.Right : 0)
        | (point.Y < box.Min.Y ? Outcode.Below : 0) | (point.Y > box.Max.Y ? Outcode.Above : 0)
        | (point.Z < box.Min.Z ? Outcode.Behind : 0) | (point.Z > box.Max.Z ? Outcode.InFront : 0);

    /// <summary>The part of a finite segment inside a window, if any, in the same direction.</summary>
    public static Option<Segment2> Clip(Segment2 segment, Bounds2 window) =>
        Clip(Lift(segment.From), Lift(segment.To), Lift(window))
            .Map(kept => new Segment2(new(kept.From.X, kept.From.Y), new(kept.To.X, kept.To.Y)));

    /// <summary>The part of a finite segment inside a box, if any, in the same direction.</summary>
    public static Option<(Point3 From, Point3 To)> Clip(Point3 from, Point3 to, Bounds box)
    {
        if (box.IsEmpty || !(to - from).IsFinite)
            return default;

        // Every cut is made on the given line, so that one cut's rounding does not tilt the next.
        var line = new Ray(from, to - from);
        while (true)
        {
            var fromCode = Code(from, box);
            var toCode = Code(to, box);
            if ((fromCode | toCode) == Outcode.None)
                return (from, to);
            if ((fromCode & toCode) != Outcode.None)
                return default;

            if (fromCode != Outcode.None)
                from = Between(from, to, Cut(line, fromCode, box));
            else
                to = Between(from, to, Cut(line, toCode, box));
        }
    }

    /// <summary>Where a line meets the first side that a code names.</summary>
    static Point3 Cut(Ray line, Outcode code, Bounds box)
    {
        int bit = int.TrailingZeroCount((int)code), axis = bit / 2;
        double side = bit % 2 == 0 ? box.Min[axis] : box.Max[axis];
        var (x, y, z) = line.Origin + line.Direction * (side - line.Origin[axis]) / line.Direction[axis];
        return new(axis == 0 ? side : x, axis == 1 ? side : y, axis == 2 ? side : z);
    }

    /// <summary>Rounding must not take a cut past either end, or a bit once cleared could come back for ever.</summary>
    static Point3 Between(Point3 a, Point3 b, Point3 cut)
    {
        double Along(int axis) => Math.Clamp(cut[axis], Math.Min(a[axis], b[axis]), Math.Max(a[axis], b[axis]));
        return new(Along(0), Along(1), Along(2));
    }

    static Point3 Lift(Point2 point) => new(point.X, point.Y, 0);

    static Bounds Lift(Bounds2 window) => new(Lift(window.Min), Lift(window.Max));
}
