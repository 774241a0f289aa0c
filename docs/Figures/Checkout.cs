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

    public static Model Example(string name) => SceneFile.Load(PathOf($"examples/{name}.json")).ThrowIfFail();
}
