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

        int mark = address.EndsWith(')')
            ? address.IndexOf('(', address.LastIndexOf('/') + 1)
            : address.LastIndexOf('.');
        if (Find(address) is { } whole)
            return (whole.Name == "float_array" ? whole.Parent! : whole, 0);
        return mark > 0 && Find(address[..mark]) is { } target && PlaceOf(address[mark..]) is { } first
            ? (target.Name == "float_array" ? target.Parent! : target, first)
            : null;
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
