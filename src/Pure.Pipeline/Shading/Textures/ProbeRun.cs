using Pure.Pipeline.Internal.Scenes.Textures;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>As many probes of a list as are read at once, or fewer at its end. Their pages must be made.</summary>
[method: MethodImpl(Inline)]
readonly struct ProbeRun(ProbeList list, int first, int end, Mipmaps mipmaps)
{
    public readonly int First = first, Count = Math.Min(end - first, ProbeList.AtOnce);

    readonly int[]?[] table = mipmaps.Pages;
    readonly Scratch<int> pages = list.Pages.From(first), indices = list.Indices.From(first);

    /// <summary>The squares of a vector of them.</summary>
    [MethodImpl(Inline)]
    public Texels Fetch(int i) => Texels.Gather(table, pages.From(i), indices.From(i), Mipmaps.PageSide);

    /// <summary>Starts to fetch those, if there are so many.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int i)
    {
        if (i < Count)
            Texels.Prefetch(table, pages.From(i), indices.From(i), Mipmaps.PageSide);
    }
}
