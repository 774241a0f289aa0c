using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>What a representation's numbers mean. Each representation has units of its own (ISO 10303-41).</summary>
/// <param name="Length">Millimetres for each unit of length.</param>
/// <param name="Angle">Degrees for each unit of angle.</param>
readonly record struct Units(double Length, double Angle)
{
    const double DegreesPerRadian = 180 / Math.PI;

    static readonly (string Prefix, double Factor)[] Prefixes =
    [
        (".EXA.", 1e18), (".PETA.", 1e15), (".TERA.", 1e12), (".GIGA.", 1e9), (".MEGA.", 1e6), (".KILO.", 1e3),
        (".HECTO.", 1e2), (".DECA.", 10), (".DECI.", 0.1), (".CENTI.", 1e-2), (".MILLI.", 1e-3), (".MICRO.", 1e-6),
        (".NANO.", 1e-9), (".PICO.", 1e-12), (".FEMTO.", 1e-15), (".ATTO.", 1e-18),
    ];

    /// <summary>Millimetres and radians, for a file that does not say.</summary>
    public static Units Default => new(1, DegreesPerRadian);

    /// <summary>The units of a representation context, or null if it has none of length.</summary>
    public static Units? Of(Entity context)
    {
        if (!context.Is("GLOBAL_UNIT_ASSIGNED_CONTEXT"))
            return null;
        var units = context.Of("GLOBAL_UNIT_ASSIGNED_CONTEXT", 0, inherited: 2).Entities;
        var angle = Array.Find(units, unit => unit.Is("PLANE_ANGLE_UNIT"));
        return Array.Find(units, unit => unit.Is("LENGTH_UNIT")) is { } length
            ? new(SizeOf(length, 1000, null), angle is null ? DegreesPerRadian : SizeOf(angle, DegreesPerRadian, null))
            : null;
    }

    public static Vec3 Direction(Value direction) => Coordinates(direction.Entity[1]).Normalized();

    /// <summary>A list of two or three numbers.</summary>
    public static Vec3 Coordinates(Value list) => list.List switch
    {
        [var x, var y, var z] => new(x.Number, y.Number, z.Number),
        [var x, var y] => new(x.Number, y.Number, 0),
        _ => throw list.Unexpected("two or three coordinates"),
    };

    public Point3 Position(Value list) => Point3.Origin + Coordinates(list) * Length;

    public Point3 Point(Value point) => Position(point.Entity.Of("CARTESIAN_POINT", 0, inherited: 1));

    public Vec3 Vector(Value vector) => Direction(vector.Entity[1]) * (vector.Entity[2].Number * Length);

    /// <summary>An axis placement of any of the three kinds.</summary>
    public Frame Placement(Entity placement)
    {
        Vec3 Optional(int index) => placement[index].IsUnset ? default : Direction(placement[index]);
        return placement.Type switch
        {
            "AXIS2_PLACEMENT_3D" => Frame.About(Point(placement[1]), Optional(2), Optional(3)),
            "AXIS2_PLACEMENT_2D" => Frame.About(Point(placement[1]), Vec3.UnitZ, Optional(2)),
            "AXIS1_PLACEMENT" => Frame.About(Point(placement[1]), Optional(2)),
            _ => throw placement.Fault($"expected a placement but found {placement.Description}"),
        };
    }

    /// <summary>A placement or a Cartesian transformation operator, which may also scale and mirror.</summary>
    public Transform Transform(Entity item)
    {
        if (item.Type != "CARTESIAN_TRANSFORMATION_OPERATOR_3D")
            return Placement(item).ToWorld;

        // It inherits a name twice and a description, but not every exporter writes all three.
        int first = item.Count - 5 is >= 0 and var names ? names : throw item.Fault("it has too few attributes");
        Vec3 Optional(int index) => item[first + index].IsUnset ? default : Direction(item[first + index]);
        var frame = Frame.About(Point(item[first + 2]), Optional(4), Optional(0));
        double scale = item[first + 3].IsUnset ? 1 : item[first + 3].Number;
        var y = Optional(1).Dot(frame.Y) < 0 ? -frame.Y : frame.Y;
        return new(frame.X * scale, y * scale, frame.Z * scale, frame.Origin);
    }

    /// <summary>A unit's size, given that of the metre or radian from which it derives.</summary>
    static double SizeOf(Entity unit, double baseSize, Nesting? outer)
    {
        if (unit.Is("SI_UNIT"))
        {
            var prefix = unit.Of("SI_UNIT", 0, inherited: 1);
            return baseSize * Prefixes.FirstOrDefault(each => prefix.Is(each.Prefix), ("", 1)).Item2;
        }

        var measure = unit.Of("CONVERSION_BASED_UNIT", 1, inherited: 1).Entity;
        double size = measure.Of("MEASURE_WITH_UNIT", 0).Number
            * SizeOf(measure.Of("MEASURE_WITH_UNIT", 1).Entity, baseSize, new Nesting(unit, outer));
        return size is > 1e-30 and < 1e30 ? size : throw unit.Fault("the unit has an absurd size");
    }
}
