using System.Globalization;
using LanguageExt;
using LanguageExt.Common;
using Pure.Pipeline.Internal.Formats.Writing;
using Pure.Pipeline.Internal.Jobs.Data;

namespace Pure.Pipeline;

/// <summary>
/// A file of a <see cref="ViewSet"/>. It is drawn when it is written, and writing returns any warnings.
/// </summary>
public sealed record ViewSetFile(string Name, Func<Stream, ImmutableArray<string>> Write);

/// <summary>
/// A data set for vision: some passes of each of many views, in files such as <c>depth-0007.png</c>, and one JSON file
/// with each view's camera and each ID's part. The views may be poses or the frames of an animation.
/// </summary>
public sealed record ViewSet
{
    /// <summary>The name of the JSON file.</summary>
    public const string ManifestName = "views.json";

    readonly IReadOnlyList<AnimationFrame> views;
    readonly EquatableArray<PassFile> passes;

    /// <summary>Some passes of each of the views.</summary>
    /// <exception cref="ArgumentException">There is no view or pass, or a pass is faulty or given twice.</exception>
    public ViewSet(IReadOnlyList<AnimationFrame> views, params PassFile[] passes)
    {
        this.views = views;

        // The others reuse the work of an antialiased pass, so those come first.
        this.passes = passes.OrderBy(file => file.Pass.IsGeometric()).ToImmutableArray();
        if (views.Count == 0 || Passes.IsEmpty)
            throw new ArgumentException("A set of views needs at least one view and one pass.");
        if (Passes.CountBy(file => file.Name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new ArgumentException($"The pass {repeated} is given twice.");
        foreach (var file in Passes)
            file.ThrowIfFaulty();
    }

    /// <summary>The views to draw here, by default all. Every shard writes the same JSON file, of all views.</summary>
    public JobShard Shard { get; init; }

    /// <summary>Whether a set of just one view leaves the number out of its files' names.</summary>
    public bool OmitsNumberOfSingleView { get; init; }

    /// <summary>The length of the scene's unit, which the JSON file passes on.</summary>
    public double? MetresPerUnit { get; init; }

    ImmutableArray<PassFile> Passes => passes;

    /// <summary>A view of one scene from each camera, all with the lens and the look of the settings.</summary>
    public static ImmutableArray<AnimationFrame> Posed(
        Scene scene, RenderSettings settings, IEnumerable<Camera> cameras) =>
    [
        .. cameras.Select(camera => new AnimationFrame(scene, settings.Shot is { } shot
            ? settings with { Shot = shot with { Camera = camera } }
            : settings with { Viewpoint = settings.Viewpoint.WithCamera(camera) })),
    ];

    /// <summary>
    /// The files of this shard, and last the JSON file. A view is resolved once, and only if it is written.
    /// </summary>
    public IEnumerable<ViewSetFile> Files(Execution? execution = null)
    {
        var resolver = new ViewResolver([.. Passes.Select(file => file.Pass)], execution ?? Execution.Default);
        foreach (int index in Enumerable.Range(0, views.Count).Where(Shard.Takes))
        {
            var view = new Lazy<ResolvedView>(() => resolver.Resolve(views[index]));
            foreach (var file in Passes)
                yield return new(NameOf(file, index), stream => file.Write(view.Value, stream));
        }

        yield return new(ManifestName, stream =>
        {
            new ViewManifest(Passes, NameOf, MetresPerUnit).Write(views.Select(resolver.Resolve), stream);
            return [];
        });
    }

    /// <summary>Saves the files into a folder, which is made if need be, and returns any warnings.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="skipExisting">Whether to keep the pictures that are there, so as to resume.</param>
    /// <param name="execution">The threads and the cancellation.</param>
    public Fin<ImmutableArray<string>> Save(string folder, bool skipExisting = false, Execution? execution = null)
    {
        var target = new OutputFolder(folder);
        List<string> warnings = [];
        try
        {
            foreach (var (name, write) in Files(execution))
            {
                if (skipExisting && name != ManifestName && target.Has(name))
                    continue;
                using var bytes = new MemoryStream();
                warnings.AddRange(write(bytes).Select(warning => $"{target.PathOf(name)}: {warning}"));
                if (target.Save(name, bytes) is { IsFail: true } failure)
                    return (Error)failure;
            }
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return Error.New(refusal.Message);
        }

        return warnings.ToImmutableArray();
    }

    string NameOf(PassFile file, int view) => views.Count == 1 && OmitsNumberOfSingleView
        ? file.Name + file.Extension
        : string.Create(CultureInfo.InvariantCulture, $"{file.Name}-{view:D4}{file.Extension}");
}
