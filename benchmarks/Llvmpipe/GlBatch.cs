using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>The instances of one mesh in one material, grouped as an engine does to spare changes of state.</summary>
sealed record GlBatch(Material Material, int ColorMap, int FinishMap, int Vertices, int IndexCount, Transform[] Places)
{
    public static GlBatch[] Upload(WorldScene world, int anisotropy) =>
    [
        .. from instance in world.Instances
           group instance.Transform by (instance.Material, instance.Mesh) into copies
           let material = copies.Key.Material
           select new GlBatch(
               material, Upload(material.ColorMap, Srgb8Alpha8, anisotropy),
               Upload((material.Finish as Finish.MetallicRoughness)?.Map, Rgba8, anisotropy),
               GlUploads.Vertices(copies.Key.Mesh), copies.Key.Mesh.Triangles.Length, [.. copies]),
    ];

    /// <param name="setPlace">Sets the uniforms of one instance.</param>
    /// <param name="isTurnedOver">Whether the projection mirrors the picture.</param>
    public void Draw(Action<Transform> setPlace, bool isTurnedOver)
    {
        glBindVertexArray(Vertices);
        foreach (var place in Places)
        {
            setPlace(place);
            glFrontFace(place.Determinant > 0 == isTurnedOver ? Clockwise : CounterClockwise);
            glDrawElements(Triangles, IndexCount, UnsignedInts, 0);
        }
    }

    static int Upload(TextureMap? map, int format, int anisotropy) =>
        map is null ? 0 : GlUploads.Image(map.Texture.Picture, format, anisotropy);
}
