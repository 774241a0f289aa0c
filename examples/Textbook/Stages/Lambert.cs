using System.Numerics;

namespace Pure.Textbook;

/// <summary>
/// The colour of one point of a matt surface: its own colour, times the light that falls on it. A light counts by the
/// cosine of its angle to the normal (Lambert 1760). Ambient, directional and point lights shine, and cast no shadows.
/// </summary>
static class Lambert
{
    public static Color Shade(EyeScene eye, ScreenTriangle triangle, Barycentric weights, Look look)
    {
        var point = Interpolate(eye.World.Instances[triangle.Surface.Instance], triangle, weights);
        var lights = look.Lights.IsEmpty ? eye.World.Lights : look.Lights;
        if (lights.IsEmpty)
            lights = [new AmbientLight(Color.Gray(0.2)), new DirectionalLight(-eye.Camera.Forward, Color.Gray(0.8))];

        // A sum of floats depends on its order, so the order must not be the scene's.
        var arriving = lights.Select(light => Arriving(light, point)).OrderBy(color => (color.R, color.G, color.B));
        var lit = point with
        {
            Diffuse = look.Lighting == Lighting.Unlit ? Color.White : arriving.Aggregate((sum, color) => sum + color),
        };
        return (look.FragmentFunction?.Invoke(lit) ?? lit.Color) with { A = 1 };
    }

    /// <summary>Blends what the mesh holds at the triangle's three vertices.</summary>
    static SurfacePoint Interpolate(Instance instance, ScreenTriangle triangle, Barycentric weights)
    {
        var (mesh, material, toWorld) = instance;
        int index = triangle.Surface.Triangle;
        int a = mesh.Triangles[3 * index], b = mesh.Triangles[3 * index + 1], c = mesh.Triangles[3 * index + 2];
        Vec3 Blend(Func<int, Vector3> at) =>
            Vec3.From(at(a)) * weights.A + Vec3.From(at(b)) * weights.B + Vec3.From(at(c)) * weights.C;
        Vec3 Side(int to) => Vec3.From(mesh.Positions[to]) - Vec3.From(mesh.Positions[a]);

        var normal = mesh.Normals.IsEmpty ? Side(b).Cross(Side(c)) : Blend(vertex => mesh.Normals[vertex]);
        var uv = mesh.TexCoords.IsEmpty ? default : Blend(vertex => new(mesh.TexCoords[vertex], 0));
        var tint = mesh.Colors.IsEmpty ? new(1, 1, 1) : Blend(vertex => mesh.Colors[vertex].ToVector4().AsVector3());
        var face = mesh.FaceColors.IsEmpty ? Color.White : mesh.FaceColors[mesh.FaceOf(index)];
        var texel = material.ColorMap is { } map ? NearestTexel(map.Texture.Picture, uv.X, uv.Y) : Color.White;
        return new()
        {
            Surface = triangle.Surface,
            Position = toWorld.Apply(Point3.Origin + Blend(vertex => mesh.Positions[vertex])),
            Normal = toWorld.ApplyToNormal(triangle.IsFrontFacing ? normal : -normal),
            TexCoord = new((float)uv.X, (float)uv.Y),
            BaseColor = material.Color * new Color((float)tint.X, (float)tint.Y, (float)tint.Z) * face * texel,
            Emission = material.Emission,
        };
    }

    /// <summary>The texture repeats, so only the fractions of the coordinates count.</summary>
    static Color NearestTexel(Picture texture, double u, double v)
    {
        static int Index(double at, int size) => Math.Min((int)((at - Math.Floor(at)) * size), size - 1);
        return texture[Index(u, texture.Width), Index(v, texture.Height)].ToColor();
    }

    static Color Arriving(Light light, SurfacePoint point)
    {
        double Cosine(Vec3 toLight) => Math.Max(0, point.Normal.Dot(toLight.Normalized()));
        static double Fading(Falloff by, double d) => 1 / (by.Constant + by.Linear * d + by.Quadratic * d * d);
        return light.Color * light switch
        {
            AmbientLight => 1,
            DirectionalLight sun => Cosine(sun.From),
            PointLight bulb =>
                Cosine(bulb.Position - point.Position) * Fading(bulb.Falloff, (bulb.Position - point.Position).Length),
            _ => 0,
        };
    }
}
