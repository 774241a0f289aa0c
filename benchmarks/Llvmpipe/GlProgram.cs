using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>Blinn-Phong under one directional light, with no more in the shaders than the scene needs.</summary>
sealed class GlProgram
{
    const string VertexSource = """
        uniform mat4 toEye, toClip;
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        out vec3 eyePosition, eyeNormal;
        #if TEXTURED
        layout(location = 2) in vec2 texCoord;
        out vec2 place;
        #endif
        void main() {
            vec4 inEye = toEye * vec4(position, 1);
            eyePosition = inEye.xyz;
            eyeNormal = mat3(toEye) * normal;
            gl_Position = toClip * inEye;
        #if TEXTURED
            place = texCoord;
        #endif
        }
        """;

    // The light's colour is already multiplied into the two reflectances, and specular.w is the exponent.
    const string FragmentSource = """
        uniform vec4 toLight, diffuse, specular;
        in vec3 eyePosition, eyeNormal;
        out vec4 color;
        #if TEXTURED
        uniform sampler2D image;
        in vec2 place;
        #endif
        void main() {
            vec3 n = normalize(eyeNormal), halfway = normalize(toLight.xyz - normalize(eyePosition));
            float cosine = max(dot(n, toLight.xyz), 0.0);
            float highlight = cosine > 0.0 ? pow(max(dot(n, halfway), 0.0), specular.w) : 0.0;
            vec3 kd = diffuse.rgb;
        #if TEXTURED
            kd *= texture(image, place).rgb;
        #endif
            color = vec4(kd * cosine + specular.rgb * highlight, 1);
        }
        """;

    readonly int toEye, toClip, toLight, diffuse, specular;

    /// <summary>Compiles the program and puts it to use.</summary>
    public GlProgram(bool isTextured)
    {
        int program = glCreateProgram();
        foreach (var (kind, source) in new[] { (VertexShader, VertexSource), (FragmentShader, FragmentSource) })
        {
            int shader = glCreateShader(kind);
            glShaderSource(shader, 1, [$"#version 330 core\n#define TEXTURED {(isTextured ? 1 : 0)}\n{source}"], 0);
            glCompileShader(shader);
            glAttachShader(program, shader);
        }

        glLinkProgram(program);
        glUseProgram(program);
        int Find(string name) => glGetUniformLocation(program, name);
        (toEye, toClip, toLight) = (Find(nameof(toEye)), Find(nameof(toClip)), Find(nameof(toLight)));
        (diffuse, specular) = (Find(nameof(diffuse)), Find(nameof(specular)));
    }

    /// <summary>
    /// Y is turned over, so that rows, sample positions and the fill rule all run from the top as ours do.
    /// </summary>
    public void SetShot(Shot shot)
    {
        var (window, near, far) = (shot.Projection.WindowMax, shot.Projection.Near!.Value, shot.Projection.Far!.Value);
        SetMatrix(toClip,
        [
            1 / window.X, 0, 0, 0,
            0, -1 / window.Y, 0, 0,
            0, 0, (far + near) / (near - far), -1,
            0, 0, 2 * far * near / (near - far), 0,
        ]);
        var from = shot.Camera.WorldToEye.Apply(Workload.Sun.From).Normalized();
        glUniform4f(toLight, (float)from.X, (float)from.Y, (float)from.Z, 0);
    }

    public void SetMaterial(Material material)
    {
        var finish = (Finish.Phong)material.Finish;
        var (kd, ks) = (material.Color * Workload.Sun.Color, finish.Specular * Workload.Sun.Color);
        glUniform4f(diffuse, kd.R, kd.G, kd.B, 1);
        glUniform4f(specular, ks.R, ks.G, ks.B, (float)finish.Shininess);
    }

    public void SetTransform(Transform transform)
    {
        var (x, y, z, origin) = transform;
        SetMatrix(toEye, [x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, origin.X, origin.Y, origin.Z, 1]);
        glFrontFace(transform.Determinant > 0 ? Clockwise : CounterClockwise);
    }

    static void SetMatrix(int location, double[] columns) =>
        glUniformMatrix4fv(location, 1, 0, Array.ConvertAll(columns, value => (float)value));
}
