using Pure.Pipeline.Internal.Shading;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>What shading is to find at each point.</summary>
enum ShadingGoal
{
    Color,

    /// <summary>The base colour and its alpha.</summary>
    Albedo,

    /// <summary>The unit normal in the world.</summary>
    Normal,
}

/// <summary>What all the workers on one picture share.</summary>
sealed record ShadingPlan(
    ShadingGoal Goal, ScreenScene Screen, Look Look, Illumination Illumination, Execution Execution)
{
    public EyeScene Eye => Screen.Clip.Eye;

    public double Unit { get; } = Screen.Clip.Eye.Unit;

    public float Exposure { get; } = (float)Portable.Pow(2, Look.Exposure);

    public ToneMap ToneMap => Look.ToneMap ?? (Look.Lighting == Lighting.Pbr ? ToneMap.Neutral : ToneMap.None);

    public static ShadingPlan For(Look look, ScreenScene screen, Execution execution) =>
        new(ShadingGoal.Color, screen, look, LightRig.Build(screen, look, execution), execution);

    /// <summary>A plan for a pass that needs no light.</summary>
    public static ShadingPlan For(ShadingGoal goal, ScreenScene screen, Execution execution)
    {
        var look = new Look { Lighting = goal == ShadingGoal.Albedo ? Lighting.Unlit : Lighting.Lambert };
        return new(goal, screen, look, new(look.Lighting, [], new(default, null)), execution);
    }
}
