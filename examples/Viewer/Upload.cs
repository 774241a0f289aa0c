using LanguageExt;
using LanguageExt.Common;
using Microsoft.AspNetCore.Http.Features;

namespace Pure.Viewer;

/// <summary>Reads a model, and the materials, buffers and textures sent with it, without touching the disk.</summary>
static class Upload
{
    public static Limits Limits { get; } = new()
    {
        MaxFileBytes = 100_000_000,
        MaxUnzippedBytes = 400_000_000,
        MaxTriangles = 10_000_000,
        MaxNodes = 200_000,
        MaxTexturePixels = 2 * 8192 * 8192,
    };

    public static async Task<Fin<OpenModel>> Read(HttpRequest request, Execution execution)
    {
        var files = await FilesOf(request, execution.Cancellation);
        if (files.Count == 0)
            return Error.New("Send the model, and any files that it names, as multipart/form-data.");

        var main = files.FirstOrDefault(IsModel) ?? files[0];
        var options = new LoadOptions { Limits = Limits, Execution = execution, Resolver = ResolverOf(files) };
        string name = main.FileName;
        byte[] bytes = BytesOf(main);
        return SceneFile.Load(bytes, name, options).Map(model => new OpenModel(name, model, LoadVariant));

        Model LoadVariant(string variant, Execution later) =>
            SceneFile.Load(bytes, name, options with { Variant = variant, Execution = later })
                .IfFail(error => throw new InvalidDataException(error.Message));
    }

    static async Task<IReadOnlyList<IFormFile>> FilesOf(HttpRequest request, CancellationToken cancellation)
    {
        var inMemory = new FormOptions { MemoryBufferThreshold = int.MaxValue, ValueCountLimit = 256 };
        try
        {
            return request.HasFormContentType ? (await request.ReadFormAsync(inMemory, cancellation)).Files : [];
        }
        catch (IOException cut) when (cut is not BadHttpRequestException)
        {
            throw new BadHttpRequestException("The upload ends too soon.", cut);
        }
    }

    /// <summary>
    /// Browsers send names without folders, so that is how the files are found. They are copied, since a variant is
    /// loaded after the request has ended.
    /// </summary>
    static Func<string, byte[]?> ResolverOf(IEnumerable<IFormFile> files)
    {
        var byName = files.ToLookup(file => file.FileName, BytesOf, StringComparer.OrdinalIgnoreCase);
        return path => byName[Path.GetFileName(path)].FirstOrDefault();
    }

    static bool IsModel(IFormFile file) =>
        SceneFile.Extensions.Contains(Path.GetExtension(file.FileName), StringComparer.OrdinalIgnoreCase);

    static byte[] BytesOf(IFormFile file)
    {
        using var stream = file.OpenReadStream();
        var bytes = new byte[file.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
