using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Axis-aligned boxes, laid out so that a run of them loads one to a lane.</summary>
readonly struct BoxArray(int count)
{
    readonly float[] values = new float[IndexOf((count + Lanes.Count - 1) & -Lanes.Count)];

    /// <summary>The centres of the boxes from a multiple of the lane count on.</summary>
    [MethodImpl(Inline)]
    public Vectors Centers(int first) => Vectors.Load(values, 6 * first, Lanes.Count);

    /// <summary>Half the sides of the same boxes, with room for the rounding of any transform.</summary>
    [MethodImpl(Inline)]
    public Vectors HalfSizes(int first) => Vectors.Load(values, 6 * first + 3 * Lanes.Count, Lanes.Count);

    [MethodImpl(Inline)]
    public float LongestSide(int box) => 2 * HalfSizes(box & -Lanes.Count).Greatest()[box & (Lanes.Count - 1)];

    [MethodImpl(Inline)]
    public void Set(int box, Vector3 min, Vector3 max)
    {
        var farthest = Vector3.MaxNative(-min, max);
        float rounding = float.MaxNative(farthest.X, float.MaxNative(farthest.Y, farthest.Z)) / (1 << 20);
        Write(IndexOf(box), min / 2 + max / 2);
        Write(IndexOf(box) + 3 * Lanes.Count, max / 2 - min / 2 + new Vector3(rounding));
    }

    [MethodImpl(Inline)]
    static int IndexOf(int box) => (box & -Lanes.Count) * 6 + (box & (Lanes.Count - 1));

    [MethodImpl(Inline)]
    void Write(int index, Vector3 value)
    {
        values[index] = value.X;
        values[index + Lanes.Count] = value.Y;
        values[index + 2 * Lanes.Count] = value.Z;
    }
}
