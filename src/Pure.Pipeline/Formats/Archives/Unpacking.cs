using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>Unpacks into memory, within the limits. A stated length is a claim, so memory follows real bytes.</summary>
static class Unpacking
{
    /// <summary>The most that is set aside on an archive's word alone.</summary>
    const int MostTrusted = 16 << 20;

    public static byte[] Unpack(this ArchiveEntry entry, ReadContext context)
    {
        context.Limits.CheckUnzippedBytes(entry.Length);
        context.Limits.CheckFileBytes(entry.Length);
        try
        {
            using var stream = entry.Open();
            var bytes = ReadToEnd(stream, entry.Length, context);
            if (entry.Checksum is { } stated && stated != Crc32.Of(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)))
                context.Warn($"{Wording.Quote(entry.Path)} does not match its checksum, and may be damaged");
            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception failure) when (ArchiveEntry.IsDamage(failure))
        {
            throw entry.Damaged();
        }
    }

    public static MemoryStream ReadToEnd(Stream stream, long statedLength, ReadContext context)
    {
        var kept = new MemoryStream((int)Math.Clamp(statedLength, 0, MostTrusted));
        var buffer = new byte[64 * 1024];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            context.SpendUnzippedBytes(count);
            context.Limits.CheckFileBytes(kept.Length + count);
            if (kept.Length + count > Array.MaxLength)
                throw new BadFileException("a file in an archive must be smaller than 2 GB");
            kept.Write(buffer, 0, count);
        }

        return kept;
    }
}
