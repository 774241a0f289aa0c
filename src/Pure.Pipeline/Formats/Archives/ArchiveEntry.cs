using System.Text;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>A file in an archive. Its path is only ever a key to look it up by, never a place on disk.</summary>
/// <param name="Path">With forward slashes, and none at the start.</param>
/// <param name="Length">The most bytes that it can unpack to.</param>
/// <param name="Open">Starts to unpack it.</param>
sealed record ArchiveEntry(string Path, long Length, Func<Stream> Open)
{
    /// <summary>The CRC-32 of its bytes, if the archive gives one.</summary>
    public uint? Checksum { get; init; }

    public string FileName => Path[(Path.LastIndexOf('/') + 1)..];

    public string Extension => System.IO.Path.GetExtension(FileName).ToLowerInvariant();

    /// <summary>Whether it is one of the hidden files in which macOS keeps another's attributes.</summary>
    public bool IsMacMetadata =>
        FileName.StartsWith("._", StringComparison.Ordinal) || $"/{Path}".Contains("/__MACOSX/");

    /// <summary>A path with forward slashes, and with no part that is empty, <c>.</c> or <c>..</c>.</summary>
    public static string Tidy(string path) =>
        string.Join('/', path.Split('/', '\\').Where(part => part is not ("" or "." or "..")));

    /// <summary>
    /// A name that was read as Latin-1, a letter for a byte. It is decoded as the text of a model is, so that the two
    /// still match when both are in one legacy code page.
    /// </summary>
    public static string Decode(string name) => name.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF')
        ? name
        : TextEncoding.ToText(Encoding.Latin1.GetBytes(name));

    /// <summary>Whether an exception is how .NET says that an archive is unsound.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or IOException or ArgumentException or NotSupportedException
            or OverflowException or FormatException or InvalidOperationException;

    public BadFileException Damaged() => new("this part of the archive is damaged or encrypted", Path);

    /// <summary>The first bytes, which cost nothing against the limits; or none if they cannot be unpacked.</summary>
    public ReadOnlyMemory<byte> Head(int most)
    {
        try
        {
            using var stream = Open();
            var head = new byte[Math.Min(most, Length)];
            return head.AsMemory(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return default;
        }
    }
}
