namespace Pure.Cli;

/// <summary>The options that choose what of a model is drawn.</summary>
static class EditOptions
{
    public static readonly Flag Only =
        new("--only", "PATH", "Draw only this part, such as Car/Door or Wheel*; repeatable") { Repeats = true };

    public static readonly Flag Hide = new("--hide", "PATH", "Leave this part out; repeatable") { Repeats = true };

    public static readonly Flag<Plane3> Section =
        new("--section", "X,Y,Z,D", "Keep the points with X*x + Y*y + Z*z <= D; repeatable", ReadPlane)
        {
            Repeats = true,
        };

    public static readonly ImmutableArray<Flag> Flags = [Only, Hide, Section];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        if (call.Texts(Only).Intersect(call.Texts(Hide)).FirstOrDefault() is { } both)
            throw Failure.Usage($"--hide {both} cannot be used with --only {both}");
    }

    /// <summary>The model as the options leave it, at rest and in every clip.</summary>
    public static Model Apply(Call call, Model model, string name)
    {
        if (!call.HasAny([.. Flags]))
            return model;
        if (!model.Scene.FindParts([.. call.Texts(Only), .. call.Texts(Hide)]).Succeeded(out _, out string? error))
            throw Failure.In(name, error);

        if (call.Has(Only))
            model = model.Isolate(call.Texts(Only));
        if (call.Has(Hide))
            model = model.Hide([.. call.Texts(Hide).Where(path => model.Scene.FindParts(path).IsSucc)]);
        if (call.Has(Section))
            model = model.MapScene(scene => scene.Section(call.All(Section), call.Execution()));
        return model.Scene.ModelTransform().Instances.IsEmpty
            ? model with { Warnings = model.Warnings.Add("the options leave nothing to draw") }
            : model;
    }

    static Plane3 ReadPlane(string text)
    {
        double[] numbers = Values.Numbers(text, "four numbers X,Y,Z,D", 4);
        var normal = new Vec3(numbers[0], numbers[1], numbers[2]);
        return normal.Length is > 0 and < double.PositiveInfinity
            ? new(normal, numbers[3])
            : throw new FormatException("a plane whose X,Y,Z is not zero");
    }
}
