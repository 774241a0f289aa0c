using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>What a channel can drive, with its stored numbers: a step of a transform, or morph weights.</summary>
sealed record ColladaValue(ColladaElement Element, double[] Numbers);

/// <summary>The elements that move a node. They multiply in their order, so the last acts first.</summary>
static class ColladaTransforms
{
    public static ColladaValue[] StepsOf(ColladaElement node) =>
    [
        .. from element in node.Children
           let width = WidthOf(element.Name)
           where width > 0
           let numbers = element.Numbers()
           where numbers.Length > 0
           select numbers.Length >= width
               ? new ColladaValue(element, numbers)
               : throw element.Fault($"<{element.Name}> needs {width} numbers but has {numbers.Length}"),
    ];

    public static Transform Product(ColladaValue[] steps, Func<ColladaValue, double[]> numbersOf) =>
        steps.Aggregate(Transform.Identity, (outer, step) => Of(step.Element.Name, numbersOf(step)).Then(outer));

    /// <summary>
    /// Cuts steps into runs that each come to a scaling, a rotation and a move, as tracks need. A turn that acts
    /// before an uneven scale would shear.
    /// </summary>
    public static List<ColladaValue[]> Runs(ColladaValue[] steps)
    {
        List<ColladaValue[]> runs = [];
        int start = 0;
        bool mayStretch = false;
        foreach (var (index, step) in steps.Index())
        {
            string name = step.Element.Name;
            if ((mayStretch && name is not ("translate" or "scale")) || (index > start && name == "skew"))
            {
                runs.Add(steps[start..index]);
                start = index;
                mayStretch = false;
            }

            mayStretch |= name is "scale" or "matrix" or "skew";
        }

        return [.. runs, steps[start..]];
    }

    public static Transform FromRows(ReadOnlySpan<double> m) =>
        new(new(m[0], m[4], m[8]), new(m[1], m[5], m[9]), new(m[2], m[6], m[10]), new(m[3], m[7], m[11]));

    /// <summary>A share of the way between two matrices. Blending their numbers would shrink whatever turns.</summary>
    public static double[] Between(double[] from, double[] to, double share)
    {
        var start = PoseAlgebra.Decompose(FromRows(from));
        var (x, y, z, o) = PoseAlgebra.Between(start, PoseAlgebra.Decompose(FromRows(to)), share).ToTransform();
        return [x.X, y.X, z.X, o.X, x.Y, y.Y, z.Y, o.Y, x.Z, y.Z, z.Z, o.Z, 0, 0, 0, 1];
    }

    static int WidthOf(string name) => name switch
    {
        "translate" or "scale" => 3,
        "rotate" => 4,
        "skew" => 7,
        "lookat" => 9,
        "matrix" => 16,
        _ => 0,
    };

    static Transform Of(string name, double[] numbers)
    {
        Vec3 At(int first) => new(numbers[first], numbers[first + 1], numbers[first + 2]);
        return name switch
        {
            "translate" => Transform.Translate(At(0)),
            "scale" => Transform.Scale(numbers[0], numbers[1], numbers[2]),
            "rotate" => At(0).Normalized() == default ? Transform.Identity : Transform.Rotate(At(0), numbers[3]),
            "skew" => Skew(numbers[0], At(1), At(4).Normalized()),
            "lookat" => LookAt(At(0), At(3), At(6)),
            _ => FromRows(numbers),
        };
    }

    static Transform LookAt(Vec3 eye, Vec3 target, Vec3 up)
    {
        var back = (eye - target).Normalized();
        var right = up.Cross(back).Normalized();
        return right == default ? Transform.Translate(eye) : new(right, back.Cross(right), back, Point3.Origin + eye);
    }

    /// <summary>RenderMan's RiSkew: points slide along one axis as far as turns another by an angle.</summary>
    static Transform Skew(double degrees, Vec3 turned, Vec3 slide)
    {
        var across = turned - slide * turned.Dot(slide);
        double before = Portable.Atan2(turned.Dot(slide), across.Length);
        return Transform.Shear(slide * (Portable.Tan(before + degrees) - Portable.Tan(before)), across);
    }
}
