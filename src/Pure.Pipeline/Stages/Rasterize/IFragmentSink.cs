using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Where the rasterizer sends what it covers. Sinks are structs, so each gets a rasterizer compiled for it.
/// </summary>
interface IFragmentSink
{
    /// <summary>Whether anyone will ask what shows where, and not only how near it is.</summary>
    static virtual bool KeepsSlots => true;

    /// <summary>
    /// Takes a run of samples, with a mask of those that the triangle misses. Returns the lanes that it could not
    /// decide, to be offered again one by one.
    /// </summary>
    Ints Take(int index, Ints missed, Floats nearness, Ints slot);

    void Take(int index, float nearness, int slot);
}

/// <summary>A fragment in the terms of a tile.</summary>
/// <param name="Index">Its sample's index in the <see cref="SamplePlanes"/>.</param>
/// <param name="Slot">Its triangle's slot in the <see cref="PackTable"/>.</param>
/// <param name="Nearness">Its reversed depth.</param>
readonly record struct TileFragment(int Index, int Slot, float Nearness);
