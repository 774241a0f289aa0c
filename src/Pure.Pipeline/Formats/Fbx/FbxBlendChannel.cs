using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>One slider of a blend shape. As it rises from 0 to 100 it passes through one shape or several.</summary>
/// <param name="Owner">The object that has the slider as a property.</param>
/// <param name="Property">That property's name.</param>
/// <param name="Shapes">Each is a morph target.</param>
/// <param name="FullPercents">Where on the slider each shape shows fully.</param>
sealed record FbxBlendChannel(FbxObject Owner, string Property, FbxRecord[] Shapes, double[] FullPercents)
{
    /// <summary>The shapes in the slider's order, with the mesh itself, numbered −1, at 0.</summary>
    readonly (double Percent, int Shape)[] stops =
        [.. FullPercents.Select((percent, shape) => (percent, shape)).Prepend((0, -1)).Order()];

    /// <summary>In percent, how far each point that the shape lists follows it. Only Blender writes these.</summary>
    public double[] PointPercents { get; init; } = [];

    public double StoredPercent => Owner.Properties.ContainsKey(Property)
        ? Owner.Number(Property, 0)
        : Owner.Record[Property]?[0].Number ?? 0;

    /// <summary>In version 6100 the shapes lie within the mesh, and each has a property named after it.</summary>
    public static FbxBlendChannel[] AllOf(FbxObject geometry, Budget budget) =>
    [
        .. from shape in geometry.Record.All("Shape")
           select new FbxBlendChannel(geometry, shape[0].Text, [shape], [100]),
        .. from deformer in geometry.MembersOf("Deformer", "BlendShape")
           from channel in deformer.MembersOf("Deformer", "BlendShapeChannel")
           select Of(channel, budget) into channel
           where channel.Shapes.Length > 0
           select channel,
    ];

    /// <summary>The weight of each shape of each channel in turn.</summary>
    public static double[] Weights(FbxBlendChannel[] channels, Func<FbxBlendChannel, double> percentOf) =>
        [.. channels.SelectMany(channel => channel.WeightsAt(percentOf(channel)))];

    static FbxBlendChannel Of(FbxObject channel, Budget budget)
    {
        const int BytesPerLink = 256;
        budget.Spend((channel.Members.Count + 1L) * BytesPerLink);
        FbxRecord[] shapes = [.. channel.MembersOf("Geometry", "Shape").Select(shape => shape.Record)];

        double[] given = channel.Record.RealsOf("FullWeights");
        double[] even = [.. shapes.Select((_, shape) => 100.0 * (shape + 1) / shapes.Length)];
        return new(channel, "DeformPercent", shapes, given.Length == shapes.Length && given is not [0] ? given : even)
        {
            PointPercents = shapes.Length == 1 && given.Length > 1 ? given : [],
        };
    }

    double[] WeightsAt(double percent)
    {
        int upper = 1;
        while (upper < stops.Length - 1 && stops[upper].Percent < percent)
            upper++;
        var from = stops[upper - 1];
        var to = stops[upper];
        double share = (percent - from.Percent) / (to.Percent - from.Percent);
        var weights = new double[Shapes.Length];
        if (from.Shape >= 0 && double.IsFinite(share))
            weights[from.Shape] = 1 - share;
        if (to.Shape >= 0 && double.IsFinite(share))
            weights[to.Shape] = share;
        return weights;
    }
}
