using LanguageExt;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline;

/// <summary>Writes files that appear whole or not at all.</summary>
public static class AtomicFile
{
    /// <summary>
    /// Fills a temporary file beside the path and then puts it in the path's place. If anything fails, what was at the
    /// path is untouched and nothing is left behind. A symbolic link is written through, and so is a device or a pipe.
    /// </summary>
    public static Fin<Unit> Save(string path, Action<Stream> write)
    {
        try
        {
            if (path.Length == 0 || path.Contains('\0'))
                throw new BadFileException("this is not a file name");
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
                throw new BadFileException("this is a folder, not a file");
            if (!File.Exists(path) || !TryWriteDevice(path, write))
                Replace(AssetFinder.RealPath(Path.GetFullPath(path)), write);
            return Unit.Default;
        }
        catch (DirectoryNotFoundException)
        {
            return new FileError(path, "", "its folder does not exist");
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(path, failure);
        }
    }

    /// <summary>Renaming would put a plain file in a device's place. Opening also finds a read-only file.</summary>
    static bool TryWriteDevice(string path, Action<Stream> write)
    {
        FileStream stream;
        try
        {
            stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            // A link to a file that is yet to be made.
            return false;
        }

        using (stream)
        {
            if (stream.CanSeek && (stream.Length > 0 || CanBeTruncated(stream)))
                return false;
            write(stream);
            return true;
        }
    }

    static bool CanBeTruncated(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    static void Replace(string path, Action<Stream> write)
    {
        string temporary = Path.Join(Path.GetDirectoryName(path), $".{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 64 * 1024);
        try
        {
            using (stream)
                write(stream);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            File.Move(temporary, path, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }
}
