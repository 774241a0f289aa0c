namespace Pure.Figures;

/// <summary>The checkout that this program was built from.</summary>
static class Checkout
{
    public static string PathOf(string relative)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "PurePipeline.sln")))
            root = root.Parent ?? throw new DirectoryNotFoundException("The figures must be made inside the checkout.");
        return Path.Combine(root.FullName, relative);
    }

    /// <summary>One of the example scenes, with its own settings at another size.</summary>
    public static Picture Render(string example, Viewport viewport)
    {
        var model = SceneFile.Load(PathOf($"examples/{example}.json")).ThrowIfFail();
        return model.Scene.Render((model.Settings ?? RenderSettings.Default) with { Viewport = viewport });
    }
}
