using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Shows each point of a batch to a caller's function, in the world's terms, and takes its answer.</summary>
sealed class FragmentFunction(Func<SurfacePoint, Color> function, EyeScene eye)
{
    readonly Transform toWorld = eye.Camera.EyeToWorld;
    readonly double unit = eye.Unit;

    public void Apply(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            var color = function(PointAt(batch, i));
            batch.Radiance.Set(i, color.Rgb);
            batch[Channel.Opacity][i] = color.A;
        }
    }

    SurfacePoint PointAt(SurfaceBatch batch, int i) => new()
    {
        Surface = new(batch[Channel.Surface].As<int>()[i], batch[Channel.Surface + 1].As<int>()[i]),
        Position = toWorld.Apply(Point3.Origin + Vec3.From(batch.Position.Get(i)) * unit),
        Normal = toWorld.Apply(Vec3.From(batch.Normal.Get(i))),
        ToEye = toWorld.Apply(Vec3.From(batch.ToEye.Get(i))),
        TexCoord = new(batch[Channel.TexCoords][i], batch[Channel.TexCoords + 1][i]),
        BaseColor = Color.Of(batch.Base.Get(i), batch[Channel.Alpha][i]),
        Diffuse = Color.Of(batch.Diffuse.Get(i)),
        Specular = Color.Of(batch.Specular.Get(i)),
        Emission = Color.Of(batch.Triple(Channel.Emission).Get(i)),
    };
}
