using LanguageExt;

namespace Pure.Pipeline.Internal.Formats.Writing;

/// <summary>A folder that is made when its first file is ready.</summary>
sealed class OutputFolder(string path)
{
    public string PathOf(string name) => Path.Join(path, name);

    public bool Has(string name) => File.Exists(PathOf(name));

    public Fin<Unit> Save(string name, MemoryStream bytes)
    {
        try
        {
            Directory.CreateDirectory(path is "" ? "." : path);
            return AtomicFile.Save(PathOf(name), bytes.WriteTo);
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(path, failure);
        }
    }
}
