using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>The interpolated channels at the three corners of some triangles, a triangle to a lane.</summary>
readonly struct CornerAttributes(Scratch<float> memory)
{
    const int Rows = 3 * (int)Channel.TexSlopes;

    public CornerAttributes(Arena arena) : this(arena.Take<float>((Rows + 1) * Most))
    {
    }

    /// <summary>The same as seen from one lane: the single numbers that it gives are then that triangle's.</summary>
    [MethodImpl(Inline)]
    public CornerAttributes For(int lane) => new(memory.From(lane));

    [MethodImpl(Inline)]
    public ref float Value(Channel channel, int corner) => ref Values(channel, corner)[0];

    [MethodImpl(Inline)]
    public Floats Load(Channel channel, int corner) => memory.Load((3 * (int)channel + corner) * Count);

    [MethodImpl(Inline)]
    public Scratch<float> Values(Channel channel, int corner) => memory.From((3 * (int)channel + corner) * Count);

    [MethodImpl(Inline)]
    public ScratchVectors Triple(Channel first, int corner) => new(Values(first, corner), 3 * Count);

    /// <summary>Fills in one set of a triangle's texture coordinates. A missing set is the first.</summary>
    [MethodImpl(Inline)]
    public void ReadTexCoords(Mesh mesh, ReadOnlySpan<int> vertices, int set)
    {
        var own = set == 0 ? mesh.TexCoords : set == 1 ? mesh.SecondTexCoords : mesh.ThirdTexCoords;
        var texCoords = own.IsEmpty ? mesh.TexCoords : own;
        for (int corner = 0; corner < 3; corner++)
        {
            var texCoord = texCoords.IsEmpty ? default : texCoords[vertices[corner]];
            Value(Channel.TexCoords + 2 * set, corner) = texCoord.X;
            Value(Channel.TexCoords + 2 * set + 1, corner) = texCoord.Y;
        }
    }

    /// <summary>Fills in the product of a triangle's face colour and its vertex colours.</summary>
    [MethodImpl(Inline)]
    public void ReadColors(Mesh mesh, int triangle, ReadOnlySpan<int> vertices)
    {
        var face = mesh.FaceColors.IsEmpty ? Color.White : mesh.FaceColors[mesh.FaceOf(triangle)];
        for (int corner = 0; corner < 3; corner++)
        {
            var color = mesh.Colors.IsEmpty ? Color.White : mesh.Colors[vertices[corner]];
            Value(Channel.Tint, corner) = face.R * color.R;
            Value(Channel.Tint + 1, corner) = face.G * color.G;
            Value(Channel.Tint + 2, corner) = face.B * color.B;
            Value(Channel.Tint + 3, corner) = face.A * color.A;
        }
    }
}
