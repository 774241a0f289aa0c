using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>A vertex shader and a fragment shader, and their uniforms, which are set while it is in use.</summary>
sealed class GlProgram
{
    readonly int program = glCreateProgram();
    readonly Dictionary<string, int> locations = [];

    /// <summary>Compiles the program and puts it to use.</summary>
    public GlProgram(string vertexSource, string fragmentSource, string definitions = "")
    {
        foreach (var (kind, source) in new[] { (VertexShader, vertexSource), (FragmentShader, fragmentSource) })
        {
            int shader = glCreateShader(kind);
            glShaderSource(shader, 1, [$"#version 330 core\n{definitions}\n{source}"], 0);
            glCompileShader(shader);
            glAttachShader(program, shader);
        }

        glLinkProgram(program);
        Use();
    }

    public void Use() => glUseProgram(program);

    public void SetTextureUnit(string name, int unit) => glUniform1i(Find(name), unit);

    public void Set(string name, double x, double y, double z = 0, double w = 0) =>
        glUniform4f(Find(name), (float)x, (float)y, (float)z, (float)w);

    public void Set(string name, Color color, double w = 1) => Set(name, color.R, color.G, color.B, w);

    public void Set(string name, Transform transform)
    {
        var (x, y, z, origin) = transform;
        SetMatrix(name, [x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, origin.X, origin.Y, origin.Z, 1]);
    }

    public void SetMatrix(string name, double[] columns) =>
        glUniformMatrix4fv(Find(name), 1, 0, Array.ConvertAll(columns, value => (float)value));

    int Find(string name) => locations.TryGetValue(name, out int location)
        ? location
        : locations[name] = glGetUniformLocation(program, name);
}
