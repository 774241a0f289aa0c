using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Textures;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>
/// Reads a material into a batch. Each of its parameters is a constant, or a constant times a component of a texture.
/// The material and each of its lobes <i>declare</i> theirs once, and then find them in channels.
/// </summary>
sealed class MaterialInputs
{
    readonly List<(Channel Channel, float Value)> constants = [];
    readonly List<MapReading> maps = [];
    readonly HashSet<Channel> overwritten = [];
    readonly Execution execution;
    readonly bool isTinted;
    readonly NormalMap? bumps;
    Channel nextFree = Channel.FirstReserved;

    /// <param name="material">The material.</param>
    /// <param name="isLit">If not, only its colour and its emission are read.</param>
    /// <param name="isTinted">Whether the mesh has colours.</param>
    /// <param name="execution">For making mipmaps.</param>
    public MaterialInputs(Material material, bool isLit, bool isTinted, Execution execution)
    {
        Material = material;
        this.isTinted = isTinted;
        this.execution = execution;
        DeclareColor(material.ColorMap, [.. Parameter.Rgb(Channel.Base, material.Color), AlphaOf(material)]);
        DeclareColor(material.EmissionMap, Parameter.Rgb(Channel.Emission, material.Emission));
        if (isTinted)
            WillOverwrite(Channel.Base, 4);
        if (!isLit)
            return;
        float strength = (float)material.OcclusionStrength;
        Declare(material.OcclusionMap, new Parameter(Channel.Occlusion, Component.Red, strength, 1 - strength));
        bumps = DeclareNormals(material.NormalMap, material.NormalScale);
    }

    public Material Material { get; }

    /// <summary>Whether anything needs tangents.</summary>
    public bool NeedsTangents { get; private set; }

    /// <summary>The map, if any, along whose axes missing tangents are to run.</summary>
    public TextureMap? TangentMap { get; private set; }

    /// <summary>Where the normal is as it was before any map tilted it.</summary>
    public Channel SmoothNormal => bumps is null ? Channel.Normal : Channel.SmoothNormal;

    /// <summary>How many of the mesh's sets of texture coordinates are read.</summary>
    public int TexCoordSets { get; private set; }

    /// <summary>F₀ of the metal: the base colour, unless a lobe has worked out another.</summary>
    public Channel MetalReflectance { get; set; } = Channel.Base;

    /// <summary>The roughness of each lobe that mirrors.</summary>
    public List<Channel> Roughnesses { get; } = [];

    /// <summary>Whether a lobe dims the light in hand for those beneath it, so that each point needs its own.</summary>
    public bool FiltersLight { get; set; }

    /// <summary>Null unless rays go on from this material.</summary>
    public RayTerms? Rays { get; set; }

    /// <summary>Channels for the caller's own use.</summary>
    public Channel Reserve(int count)
    {
        nextFree += count;
        return nextFree <= Channel.End ? nextFree - count : throw new InvalidOperationException("No channel is left.");
    }

    /// <summary>Declares parameters whose map holds plain numbers. With no map they are as under a white one.</summary>
    public void Declare(TextureMap? map, params Parameter[] parameters) => Declare(map, isColor: false, parameters);

    /// <summary>The same for a map of sRGB colours.</summary>
    public void DeclareColor(TextureMap? map, params Parameter[] parameters) => Declare(map, isColor: true, parameters);

    /// <summary>Reserves a channel, and declares it as a factor times one component of a map.</summary>
    public Channel Declare(double factor, TextureMap? map, Component component)
    {
        var channel = Reserve(1);
        Declare(map, new Parameter(channel, component, (float)factor));
        return channel;
    }

    /// <summary>Reserves three channels, and declares them as a colour times an sRGB map.</summary>
    public Channel Declare(Color factor, TextureMap? map)
    {
        var first = Reserve(3);
        DeclareColor(map, Parameter.Rgb(first, factor));
        return first;
    }

    public NormalMap? DeclareNormals(TextureMap? map, double scale)
    {
        if (map is null)
            return null;
        DeclareTangents(map);
        var sampler = new TextureSampler(map, isColor: false, execution);
        TexCoordSets = Math.Max(TexCoordSets, sampler.Set + 1);
        return new(sampler, (float)scale);
    }

    public void DeclareTangents(TextureMap? map)
    {
        NeedsTangents = true;
        TangentMap ??= map;
        TexCoordSets = Math.Max(TexCoordSets, 1);
    }

    /// <summary>Says that the caller changes some parameters in place, so that each batch needs them afresh.</summary>
    public void WillOverwrite(Channel first, int count) =>
        overwritten.UnionWith(Enumerable.Range(0, count).Select(offset => first + offset));

    /// <summary>Fills what is the same at every point. It lasts until another material uses the batch.</summary>
    public void ReadConstants(SurfaceBatch batch)
    {
        foreach (var (channel, value) in constants)
            (batch with { Count = SurfaceBatch.Stride }).Fill(channel, value);
    }

    /// <summary>Fills what differs from point to point, but for the normals.</summary>
    [MethodImpl(Kernel)]
    public void ReadMaps(SurfaceBatch batch)
    {
        ProbeList.Forget(batch);
        for (int i = 0; overwritten.Count > 0 && i < constants.Count; i++)
        {
            if (overwritten.Contains(constants[i].Channel))
                batch.Fill(constants[i].Channel, constants[i].Value);
        }

        foreach (var map in maps)
            map.Read(batch);
        if (isTinted)
            Tint(batch);
    }

    /// <summary>Tilts the batch's unit normals.</summary>
    public void ReadBumps(SurfaceBatch batch)
    {
        if (bumps is null)
            return;
        batch.CopyTriple(Channel.Normal, Channel.SmoothNormal);
        bumps.Tilt(batch, batch.Normal);
    }

    static Parameter AlphaOf(Material material) => new(Channel.Alpha, Component.Alpha, material.Color.A);

    [MethodImpl(Kernel)]
    static void Tint(SurfaceBatch batch)
    {
        var alpha = batch[Channel.Alpha];
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            batch.Base.Store(i, batch.Triple(Channel.Tint)[i] * batch.Base[i]);
            alpha.Store(i, batch[Channel.Tint + 3].Load(i) * alpha.Load(i));
        }
    }

    void Declare(TextureMap? map, bool isColor, Parameter[] parameters)
    {
        if (map is null)
        {
            constants.AddRange(parameters.Select(each => (each.Channel, each.Factor + each.Offset)));
            return;
        }

        for (int i = 0; i < maps.Count; i++)
        {
            if (maps[i].With(map, isColor, parameters) is not { } shared)
                continue;
            maps[i] = shared;
            return;
        }

        maps.Add(new(map, isColor, parameters, execution));
        TexCoordSets = Math.Max(TexCoordSets, maps[^1].Set + 1);
    }
}
