using Pure.Pipeline.Internal.Formats.Json;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>The keys of a scene file that place a node, once or many times.</summary>
static class Placing
{
    /// <summary>A scaling, a rotation, a move and a matrix, in that order.</summary>
    static readonly Fields<Transform> Steps = Fields.Of(Transform.Identity)
        .Shorthand("scale", (_, place) => place.IsList ? Scale(Vector.Read(place)) : Transform.Scale(place.Number()))
        .Shorthand("rotate", (t, place) => t.Then(Euler(Vector.Read(place))))
        .And("translate", Vector,
            t => IsMove(t) ? t.Origin.FromOrigin : default, (t, v) => t.Then(Transform.Translate(v)))
        .And("matrix", Matrix, t => IsMove(t) ? Transform.Identity : t, (t, m) => t.Then(m));

    static readonly Fields<(int Count, Transform Step)> Row = Fields.Of((Count: 1, Step: Transform.Identity))
        .Shorthand("count", (row, place) => row with { Count = Between(1, int.MaxValue).Read(place) })
        .Including(Steps, row => row.Step, (row, step) => row with { Step = step });

    /// <summary>Adds these keys. <paramref name="countNodes"/> is told of copies before they are made.</summary>
    public static Fields<Node> WithPlacing(this Fields<Node> fields, Action<int> countNodes) => fields
        .Including(Steps, node => node.Transform, (node, transform) => node with { Transform = transform })
        .Shorthand("repeat", (node, place) =>
            (place.IsList ? place.Items() : [place]).Aggregate(node, (one, row) => Repeated(one, row, countNodes)));

    static Transform Scale(Vec3 factors) => Transform.Scale(factors.X, factors.Y, factors.Z);

    static Transform Euler(Vec3 degrees) => Transform.Euler(degrees.X, degrees.Y, degrees.Z);

    static bool IsMove(Transform transform) => transform with { Origin = default } == Transform.Identity;

    static Node Repeated(Node node, JsonPlace place, Action<int> countNodes)
    {
        var (count, step) = Row.Read(place);
        place.Required("count");
        countNodes(count);
        var copies = new Node[count];
        for (int copy = 0; copy < count; copy++)
            copies[copy] = copy == 0 ? node : copies[copy - 1].Transformed(step);
        return new() { Children = copies.Frozen() };
    }
}
