namespace Pure.Benchmarks;

/// <summary>Shaders for one directional light, with no more in them than the scene needs.</summary>
static class GlShaders
{
    public const string Vertex = """
        uniform mat4 toEye, toClip;
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        out vec3 eyePosition, eyeNormal;
        #ifdef TEXTURED
        layout(location = 2) in vec2 texCoord;
        out vec2 place;
        #endif
        #ifdef SHADOWED
        uniform mat4 toMap;
        out vec3 mapPosition, mapNormal;
        #endif
        void main() {
            vec4 inEye = toEye * vec4(position, 1);
            eyePosition = inEye.xyz;
            eyeNormal = mat3(toEye) * normal;
            gl_Position = toClip * inEye;
        #ifdef TEXTURED
            place = texCoord;
        #endif
        #ifdef SHADOWED
            // Our normal offset and depth bias, in texels.
            mapNormal = normalize(mat3(toMap) * normal);
            mapPosition = (toMap * vec4(position, 1)).xyz + 1.75 * mapNormal + vec3(0, 0, 1);
        #endif
        }
        """;

    /// <summary>The light's colour is already in the two reflectances, and specular.w is the exponent.</summary>
    public const string BlinnPhong = """
        uniform vec4 toLight, diffuse, specular;
        in vec3 eyePosition, eyeNormal;
        out vec4 color;
        #ifdef TEXTURED
        uniform sampler2D colorMap;
        in vec2 place;
        #endif
        void main() {
            vec3 n = normalize(eyeNormal), halfway = normalize(toLight.xyz - normalize(eyePosition));
            float cosine = max(dot(n, toLight.xyz), 0.0);
            float highlight = cosine > 0.0 ? pow(max(dot(n, halfway), 0.0), specular.w) : 0.0;
            vec3 kd = diffuse.rgb;
        #ifdef TEXTURED
            kd *= texture(colorMap, place).rgb;
        #endif
            color = vec4(kd * cosine + specular.rgb * highlight, 1);
        }
        """;

    /// <summary>
    /// glTF's metallic-roughness model in a shadow, and the neutral tone curve. finish.xy is metalness and roughness.
    /// </summary>
    public const string Pbr = $$"""
        uniform vec4 toLight, light, base, finish;
        uniform sampler2D colorMap, finishMap;
        in vec3 eyePosition, eyeNormal;
        in vec2 place;
        out vec4 color;

        {{GlShadowMap.Filter}}

        float ggxSmith(float cosLight, float cosEye, float cosHalf, float roughness) {
            float alpha = roughness * roughness, alpha2 = alpha * alpha;
            float spread = cosHalf * cosHalf * (alpha2 - 1.0) + 1.0;
            float smith = cosLight * sqrt(mix(cosEye * cosEye, 1.0, alpha2))
                + cosEye * sqrt(mix(cosLight * cosLight, 1.0, alpha2));
            return 0.5 * alpha2 / (spread * spread * smith);
        }

        vec3 neutralTone(vec3 c) {
            const float Knee = 0.76, Room = 1.0 - Knee;
            float least = min(c.r, min(c.g, c.b));
            c -= least < 0.08 ? least - 6.25 * least * least : 0.04;
            float peak = max(c.r, max(c.g, c.b));
            if (peak < Knee)
                return c;
            float lowered = 1.0 - Room * Room / (peak + Room - Knee);
            return mix(vec3(lowered), c * (lowered / peak), 1.0 / (0.15 * (peak - lowered) + 1.0));
        }

        void main() {
            vec3 albedo = base.rgb * texture(colorMap, place).rgb;
            vec2 metalRough = finish.xy * texture(finishMap, place).bg;
            vec3 n = normalize(eyeNormal), radiance = vec3(0);
            float cosLight = dot(n, toLight.xyz);
            if (cosLight > 0.0) {
                vec3 toEye = -normalize(eyePosition), halfway = normalize(toLight.xyz + toEye);
                float rest = 1.0 - dot(halfway, toEye), schlick = rest * rest * rest * rest * rest;
                float insulator = mix(0.04, 1.0, schlick);
                vec3 fresnel = mix(vec3(insulator), mix(albedo, vec3(1), schlick), metalRough.x);
                float highlight = ggxSmith(
                    cosLight, max(abs(dot(n, toEye)), 1e-4), max(dot(n, halfway), 0.0), max(metalRough.y, 0.06));
                vec3 reflected = albedo * ((1.0 - metalRough.x) * (1.0 - insulator)) + fresnel * highlight;
                radiance = neutralTone(reflected * light.rgb * (cosLight * shareLit()));
            }
            color = vec4(radiance, 1);
        }
        """;
}
