using System.Numerics;
using System.Text;

namespace Pure.Pipeline.Internal.Codecs.Values;

/// <summary>Writes version 1.0 of NumPy's format, whose data starts at a multiple of 64 bytes.</summary>
static class NpyWriter
{
    public static IEnumerable<byte[]> Encode<T>(PixelMap<T> map, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        const int Preamble = 10;
        string type = map switch { PixelMap<int> => "<i4", PixelMap<ushort> => "<u2", _ => "<f4" };
        string shape = $"{map.Height}, {map.Width}{(map is PixelMap<Vector3> ? ", 3" : "")}";
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        header = header.PadRight((Preamble + header.Length) / 64 * 64 + 63 - Preamble) + "\n";
        return RawRows.Of(map, isBottomUp: false, execution)
            .Prepend([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
    }
}
