using static Pure.Pipeline.Plain;

namespace Pure.Pipeline;

/// <summary>The keys of a scene file that place a node, once or many times.</summary>
static class Placing
{
    /// <summary>A scaling, a rotation, a move and a matrix, in that order.</summary>
    static readonly Fields<Transform> Steps = new Fields<Transform>(Transform.Identity)
        .Shorthand("scale", (_, place) => place.IsList && Vector.Read(place) is var v
            ? Transform.Scale(v.X, v.Y, v.Z)
            : Transform.Scale(place.Number()))
        .Shorthand("rotate", (t, place) => Vector.Read(place) is var v ? t.Then(Transform.Euler(v.X, v.Y, v.Z)) : t)
        .And("translate", Vector, t => IsMove(t) ? t.Origin.FromOrigin : default, (t, v) => t.Then(Transform.Translate(v)))
        .And("matrix", Matrix, t => IsMove(t) ? Transform.Identity : t, (t, m) => t.Then(m));

    static readonly Fields<(int Count, Transform Step)> Row = new Fields<(int Count, Transform Step)>((1, Transform.Identity))
        .Shorthand("count", (row, place) => row with { Count = Between(1, int.MaxValue).Read(place) })
        .Including(Steps, row => row.Step, (row, step) => row with { Step = step });

    /// <param name="fields">The other keys of a node.</param>
    /// <param name="countNodes">Is told of copies before they are made.</param>
    public static Fields<Node> WithPlacing(this Fields<Node> fields, Action<int> countNodes) => fields
        .Including(Steps, node => node.Transform, (node, transform) => node with { Transform = transform })
        .Shorthand("repeat", (node, place) =>
            (place.IsList ? place.Items() : [place]).Aggregate(node, (one, row) => Repeated(one, row, countNodes)));

    static bool IsMove(Transform transform) => transform with { Origin = default } == Transform.Identity;

    static Node Repeated(Node node, JsonPlace place, Action<int> countNodes)
    {
        var (count, step) = Row.Read(place);
        place.Required("count");
        countNodes(count);
        var copies = new Node[count];
        for (int copy = 0; copy < count; copy++)
            copies[copy] = copy == 0 ? node : copies[copy - 1].Transformed(step);
        return new() { Children = copies.Freeze() };
    }
}
