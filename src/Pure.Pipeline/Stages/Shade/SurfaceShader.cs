using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>Shades a tile's runs: sets up each pack, interpolates its runs into a batch, and sends the colours home.</summary>
sealed class SurfaceShader(ShadingPlan plan, TileSamples tile, Arena arena)
{
    readonly Dictionary<Material, SurfaceStyle?[]> styles = new(ReferenceEqualityComparer.Instance);
    readonly SurfaceBatch batch = new(arena);
    readonly PackRecord record = new(arena);
    readonly CornerValues cornerValues = new(plan, arena);
    readonly Scratch<int> destinations = arena.Take<int>(SurfaceBatch.Stride);
    readonly Scratch<SurfaceId> surfaces = arena.Take<SurfaceId>(SurfaceBatch.Stride);

    /// <summary>The distance in pixels between the points that are shaded, by which textures are filtered.</summary>
    readonly float spacing = tile.Layout.ShadesEachSample ? 1 / MathF.Sqrt(tile.Layout.Count) : 1;

    PlacedMesh placed;
    SurfaceStyle? style;
    int count;

    public RunList Runs { get; } = new(tile, arena);

    /// <summary>Finds the colour and alpha of each layer.</summary>
    public void Shade(ReadOnlySpan<Layer> layers, ColorPlanes colors)
    {
        Runs.Clear();
        Runs.AddLayers(layers);
        ShadeRuns(colors, withAlpha: true);
    }

    [MethodImpl(Kernel)]
    public void ShadeRuns(ColorPlanes colors, bool withAlpha)
    {
        foreach (int first in Runs.Firsts)
        {
            var pack = tile.Packs[Runs[first].Slot / Count];
            if (style is null || pack.Instance != placed.Index)
                style = TurnTo(pack.Instance, colors, withAlpha);
            var sides = record.SetUp(placed, pack.First, plan.Screen.Viewport);
            if (style.Varyings.Length > 0)
                cornerValues.Fill(record, placed, pack.First, style, sides);
            for (int run = first; (run = Interpolate(run, style)) != RunList.End;)
                Flush(colors, withAlpha);
        }

        Flush(colors, withAlpha);
    }

    SurfaceStyle TurnTo(int instance, ColorPlanes colors, bool withAlpha)
    {
        placed = new(plan, instance);
        var (mesh, material) = (placed.Mesh, plan.Screen.Instances.ItemRef(instance).Material);
        bool isTinted = !mesh.Colors.IsEmpty || !mesh.FaceColors.IsEmpty, hasNormals = !placed.DrawsStrokes || !mesh.Normals.IsEmpty;
        if (!styles.TryGetValue(material, out var variants))
            styles[material] = variants = new SurfaceStyle?[4];
        var next = variants[(isTinted ? 2 : 0) + (hasNormals ? 1 : 0)] ??= new(plan, material, isTinted, hasNormals);
        if (next != style)
        {
            Flush(colors, withAlpha);
            next.Begin(batch);
        }

        return next;
    }

    /// <summary>Appends a chain of runs to the batch. Returns the first that did not fit.</summary>
    [MethodImpl(Kernel)]
    int Interpolate(int index, SurfaceStyle style)
    {
        var (points, homes, triangles, runs, at) = (batch, destinations, record, Runs, count);
        var (eachSample, varyings) = (tile.Layout.ShadesEachSample, style.Varyings);
        while (index != RunList.End && at < SurfaceBatch.Full)
        {
            // A whole vector is written, and the next run overwrites what this one does not need.
            ref readonly var run = ref runs[index];
            var (x, y) = (Floats.Indices + (run.X + 0.5f), Of(run.Y + 0.5f));
            if (eachSample)
            {
                var offsets = tile.Layout.Offsets(run.X, run.Y, run.Sample);
                (x, y) = (MulAdd(offsets.X, 1f / SampleLayout.Steps, x - 0.5f), MulAdd(offsets.Y, 1f / SampleLayout.Steps, y - 0.5f));
            }

            var weights = new Barycentrics(triangles.For(run.Slot & (Count - 1)), x, y);
            points.Position.Store(at, weights.BlendTriple(Channel.Position));
            points.Normal.Store(at, weights.BlendTriple(Channel.Normal));
            homes.Store(at, Ints.Indices + run.Destination);
            if (varyings.Length > 0)
                InterpolateVaryings(run, x, y, at, varyings);
            (at, index) = (at + run.Length, run.Next);
        }

        count = at;
        return index;
    }

    [MethodImpl(Kernel)]
    void InterpolateVaryings(in Run run, Floats x, Floats y, int at, Channel[] varyings)
    {
        var (points, weights) = (batch, new Barycentrics(record.For(run.Slot & (Count - 1)), x, y));
        foreach (var channel in varyings)
        {
            var value = weights.Blend(channel);
            points[channel].Store(at, value);
            for (int axis = 0; axis < 2 && channel < Channel.Tint; axis++)
                points[Channel.TexSlopes + 2 * (channel - Channel.TexCoords) + axis].Store(at, weights.Slope(channel, value, axis) * spacing);
        }

        if (plan.Look.FragmentFunction is not null)
            surfaces.Span(at, run.Length).Fill(tile.SurfaceOf(run.Slot));
    }

    [MethodImpl(Kernel)]
    void Flush(ColorPlanes colors, bool withAlpha)
    {
        if (count == 0 || style is null)
            return;
        var (points, homes) = (batch with { Count = count }, destinations);
        count = 0;
        style.Shade(points, surfaces);
        for (int i = 0; i < points.Count; i += Count)
        {
            if (i + Count <= points.Count && homes.Load(i) == Ints.Indices + homes[i])
            {
                colors.Rgb.Store(homes[i], points.Result[i]);
                continue;
            }

            for (int point = i, end = Math.Min(i + Count, points.Count); point < end; point++)
                colors.Rgb.Copy(homes[point], points.Result, point);
        }

        for (int i = 0; withAlpha && i < points.Count; i++)
            colors.Alpha[homes[i]] = points[style.Alpha][i];
    }
}
