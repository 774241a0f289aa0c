using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>The sun's shadow map, with the size and the window that the library gives to a scene all in view.</summary>
sealed class GlShadowMap
{
    /// <summary>
    /// Our tent over 8 × 8 texels, from 4 × 4 bilinear comparisons, each placed so that it weights its four texels as
    /// the tent does. As ours do, they compare with the surface's plane where that is nearer to the light.
    /// </summary>
    public const string Filter = """
        uniform sampler2DShadow shadowMap;
        uniform vec4 mapScale;
        in vec3 mapPosition, mapNormal;

        vec4 tapWeights(float f) { return vec4(3, 7, 5, 1) + vec4(-2, -2, 2, 2) * f; }

        vec4 tapOffsets(float f, vec4 weights) {
            return vec4(-3, -1, 1, 3) - f + (vec4(2, 4, 2, 0) + vec4(-1, -1, 1, 1) * f) / weights;
        }

        float shareLit() {
            vec2 f = fract(mapPosition.xy - 0.5), slope = mapNormal.xy / max(mapNormal.z, 1e-3);
            vec4 across = tapWeights(f.x), down = tapWeights(f.y);
            vec4 dx = tapOffsets(f.x, across), dy = tapOffsets(f.y, down);
            vec3 center = mapPosition * mapScale.xyz + 0.5;
            float sum = 0.0;
            for (int j = 0; j < 4; j++) {
                for (int i = 0; i < 4; i++) {
                    vec3 offset = vec3(dx[i], dy[j], max(-slope.x * dx[i] - slope.y * dy[j], 0.0));
                    sum += across[i] * down[j] * textureLod(shadowMap, center + offset * mapScale.xyz, 0.0);
                }
            }
            return sum / 256.0;
        }
        """;

    const string VertexSource = """
        uniform mat4 toMap;
        uniform vec4 mapScale;
        layout(location = 0) in vec3 position;
        void main() { gl_Position = vec4((toMap * vec4(position, 1)).xyz * mapScale.xyz * 2.0, 1); }
        """;

    /// <summary>Texels on each side that are left for the soft edge.</summary>
    const int Margin = 8;

    static readonly int Side = Math.Max(Workload.Viewport.Width, Workload.Viewport.Height);

    readonly GlProgram program = new(VertexSource, "void main() { }");
    readonly int texture, target;
    readonly double depthInTexels;

    public GlShadowMap(WorldScene world)
    {
        var toLight = Camera.LookAt(default, Point3.Origin - Workload.Sun.From).WorldToEye;
        var bounds = new WorldScene(
            [.. world.Instances.Select(each => each with { Transform = each.Transform.Then(toLight) })]).Bounds();
        double texel = Math.Max(bounds.Size.X, bounds.Size.Y) / (Side - 2 * Margin);
        FromWorld = toLight.Then(Transform.Translate(Point3.Origin - bounds.Center)).Then(Transform.Scale(1 / texel));
        depthInTexels = bounds.Size.Z / texel + 2 * Margin;
        (target, texture) = GlUploads.ShadowTarget(Side);
        SetScale(program);
    }

    /// <summary>To texels from the middle of the map, with Z towards the light.</summary>
    public Transform FromWorld { get; }

    /// <summary>Lets the program in use, which has the <see cref="Filter"/>, read the map.</summary>
    public void Attach(GlProgram reader, int unit)
    {
        glActiveTexture(Texture0 + unit);
        glBindTexture(Texture2D, texture);
        reader.SetTextureUnit("shadowMap", unit);
        SetScale(reader);
    }

    /// <summary>Depths alone. Back faces stay culled, which spares work and changes nothing for solids.</summary>
    public void Draw(GlBatch[] batches)
    {
        glBindFramebuffer(Framebuffer, target);
        glViewport(0, 0, Side, Side);
        glClear(DepthBit);
        program.Use();
        foreach (var batch in batches)
            batch.Draw(place => program.Set("toMap", place.Then(FromWorld)), isTurnedOver: false);
    }

    void SetScale(GlProgram user) => user.Set("mapScale", 1.0 / Side, 1.0 / Side, -1 / depthInTexels);
}
