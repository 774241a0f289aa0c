using System.Globalization;
using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>A sampler's curves, and the numbers of an element that they drive.</summary>
/// <param name="Target">The element.</param>
/// <param name="First">The first of its numbers that is driven.</param>
/// <param name="Curves">One for each of them.</param>
sealed record ColladaChannel(ColladaElement Target, int First, Curve[] Curves)
{
    /// <summary>Reads an address such as <c>arm/rotateZ.ANGLE</c>: an ID, scoped IDs, and perhaps a member.</summary>
    public static (ColladaElement Target, int First)? Resolve(string address, ColladaDocument document)
    {
        static ColladaElement? Scoped(ColladaElement? scope, string sid) =>
            scope?.Children.Concat(scope.Subtree()).FirstOrDefault(each => each.Attribute("sid") == sid);
        ColladaElement? Find(string path) => path.Split('/') is [var id, .. var sids]
            ? sids.Aggregate(document.Find(id, "node", "source", "controller", "float_array"), Scoped)
            : null;

        int mark = address.EndsWith(')') ? address.IndexOf('(', address.LastIndexOf('/') + 1) : address.LastIndexOf('.');
        if (Find(address) is { } whole)
            return (whole.Name == "float_array" ? whole.Parent! : whole, 0);
        return mark > 0 && Find(address[..mark]) is { } target && PlaceOf(address[mark..]) is { } first
            ? (target.Name == "float_array" ? target.Parent! : target, first)
            : null;
    }

    /// <summary>A curve for each number of a sampler's output, with a time in the file made the clip's 0.</summary>
    public static Curve[] CurvesOf(ColladaElement sampler, double zero, ColladaDocument document)
    {
        const long BytesPerKey = 56;
        double[] Optional(string semantic) =>
            sampler.Input(semantic) is null ? [] : document.Numbers(document.SourceOf(sampler, semantic, sampler));
        double[] times = document.Numbers(document.SourceOf(sampler, "INPUT", sampler));
        double[] values = document.Numbers(document.SourceOf(sampler, "OUTPUT", sampler));
        double[] arriving = Optional("IN_TANGENT");
        double[] leaving = Optional("OUT_TANGENT");
        string[] ways = sampler.Input("INTERPOLATION") is null
            ? []
            : document.Names(document.SourceOf(sampler, "INTERPOLATION", sampler));
        document.Budget.Spend(values.Length * BytesPerKey);
        int width = times.Length == 0 ? 0 : values.Length / times.Length;

        CurveKey KeyOf(int key, int component)
        {
            int at = key * width + component;
            string way = ways.ElementAtOrDefault(key) ?? ways.FirstOrDefault("LINEAR");
            var plain = new CurveKey((float)(times[key] - zero), values[at], way == "STEP" ? Segment.Hold : Segment.Linear);
            if (way is not ("BEZIER" or "HERMITE") || key + 1 == times.Length || Math.Min(arriving.Length, leaving.Length) < values.Length)
                return plain;

            // A Bézier tangent is a control point, and a Hermite one a velocity. Old files give only its value.
            double third = (times[key + 1] - times[key]) / 3;
            Point2 Handle(double[] tangents, int of, int place, double side) => (way, tangents.Length >= 2L * values.Length) switch
            {
                ("BEZIER", true) => new(side * (tangents[2 * place] - times[of]), side * (tangents[2 * place + 1] - values[place])),
                ("BEZIER", false) => new(third, side * (tangents[place] - values[place])),
                (_, true) => new(tangents[2 * place] / 3, tangents[2 * place + 1] / 3),
                _ => new(third, tangents[place] / 3),
            };
            return plain with
            {
                Segment = Segment.Bezier,
                Leaving = Handle(leaving, key, at, 1),
                Arriving = Handle(arriving, key + 1, at + width, -1),
            };
        }

        return
        [
            .. from component in Enumerable.Range(0, width)
               select new Curve([.. times.Select((_, key) => KeyOf(key, component))])
               {
                   Before = Behaviour(sampler.Attribute("pre_behavior")),
                   After = Behaviour(sampler.Attribute("post_behavior")),
               },
        ];
    }

    /// <summary>Puts its values at a time among its element's numbers.</summary>
    public void Apply(double time, double[] numbers)
    {
        double[] values = Target.Name == "matrix" && Curves.Length == 16
            ? MatrixAt(time)
            : Array.ConvertAll(Curves, curve => curve.At(time));
        if (First < numbers.Length)
            values.AsSpan(0, Math.Min(values.Length, numbers.Length - First)).CopyTo(numbers.AsSpan(First));
    }

    static (Extrapolation, double Repeats) Behaviour(string? word) => (word switch
    {
        "GRADIENT" => Extrapolation.Slope,
        "CYCLE" => Extrapolation.Repeat,
        "OSCILLATE" => Extrapolation.Mirror,
        "CYCLE_RELATIVE" => Extrapolation.Accumulate,
        _ => Extrapolation.Constant,
    }, double.PositiveInfinity);

    /// <summary>Exporters address a matrix by column and then row: (3)(0) is the move along X.</summary>
    static int? PlaceOf(string member)
    {
        static int? Index(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;
        return member.ToUpperInvariant().Split(['.', '(', ')'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["X"] => 0,
            ["Y"] => 1,
            ["Z"] => 2,
            ["ANGLE" or "W"] => 3,
            [var index] => Index(index),
            [var column, var row] when Index(column) < 4 && Index(row) < 4 => Index(column) + 4 * Index(row),
            _ => null,
        };
    }

    double[] MatrixAt(double time)
    {
        var keys = Curves[0].Keys;
        int key = Curves[0].KeyAt(time);
        if (key + 1 == keys.Length || time <= keys[key].Time || keys[key].Segment != Segment.Linear)
            return Array.ConvertAll(Curves, curve => curve.At(time));
        double[] Matrix(int at) => Array.ConvertAll(Curves, curve => curve.Keys[at].Value);
        double share = (time - keys[key].Time) / ((double)keys[key + 1].Time - keys[key].Time);
        return ColladaTransforms.Between(Matrix(key), Matrix(key + 1), share);
    }
}
