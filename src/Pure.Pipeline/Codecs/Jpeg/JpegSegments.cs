using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>Walks the segments of a JPEG file, and gathers its tables, frame and scans (T.81, annex B).</summary>
sealed class JpegSegments(ReadOnlyMemory<byte> file)
{
    /// <summary>Each scan costs a pass over the blocks however short it is. Encoders write about ten.</summary>
    const int MostScans = 256;

    const int Tables = 4;

    readonly float[]?[] steps = new float[Tables][];
    readonly JpegCode?[] dcCodes = new JpegCode[Tables], acCodes = new JpegCode[Tables];
    byte[]? scanBytes;
    int offset = 2, segmentStart, scanLength, restartInterval;
    bool isProgressive;

    public int Width { get; private set; }

    public int Height { get; private set; }

    public JpegComponent[] Components { get; private set; } = [];

    public List<JpegScan> Scans { get; } = [];

    public bool IsJfif { get; private set; }

    /// <summary>In a file with Adobe's segment, whether its colours were turned into luma and chroma.</summary>
    public bool? AdobeTransforms { get; private set; }

    public void ReadToFrame()
    {
        while (Components.Length == 0)
        {
            if (ReadSegment() is null or Marker.EndOfImage)
                throw ImageFault.CutOff();
        }
    }

    public void ReadToEnd()
    {
        var marker = ReadSegment();
        while (marker is not (null or Marker.EndOfImage))
            marker = ReadSegment();

        // Only its last marker says that a progressive image has had all its scans.
        if ((marker is null && isProgressive) || Array.Exists(Components, component => component.Steps is null))
            throw ImageFault.CutOff();
    }

    static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16BigEndian(bytes);

    Marker? ReadSegment()
    {
        // Stray bytes between segments are common, and harmless.
        while (offset + 1 < file.Length && file.Span[offset..] is not [0xFF, >= 0xC0 and < 0xFF, ..])
            offset++;
        if (offset + 1 >= file.Length)
            return null;
        segmentStart = offset;
        var marker = (Marker)file.Span[offset + 1];
        offset += 2;
        if (marker is >= Marker.FirstRestart and <= Marker.EndOfImage)
            return marker;

        var data = file.Part(offset + 2, Word(file.Part(offset, 2).Span) - 2).Span;
        offset += 2 + data.Length;
        if (marker == Marker.QuantizationTables)
            ReadSteps(data);
        else if (marker == Marker.HuffmanTables)
            ReadCodes(data);
        else if (marker <= Marker.LastFrame)
            ReadFrame(marker, data);
        else if (marker == Marker.RestartInterval && data.Length == 2)
            restartInterval = Word(data);
        else if (marker == Marker.StartOfScan)
            ReadScan(data);
        else if (marker == Marker.Jfif && data.StartsWith("JFIF"u8))
            IsJfif = true;
        else if (marker == Marker.Adobe && data.StartsWith("Adobe"u8) && data.Length >= 12)
            AdobeTransforms = data[11] > 0;
        return marker;
    }

    void ReadSteps(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            int bytesEach = 1 + data[0] / 16;
            if (bytesEach > 2 || data[0] % 16 >= Tables || data.Length <= bytesEach * Dct.Size)
                throw Invalid("a quantization table");
            var table = new float[Dct.Size];
            for (int i = 0; i < table.Length; i++)
                table[Zigzag.Indices[i]] = PackedSamples.At(data[1..], i, 8 * bytesEach);
            steps[data[0] % 16] = table;
            data = data[(1 + bytesEach * Dct.Size)..];
        }
    }

    void ReadCodes(ReadOnlySpan<byte> data)
    {
        const int Header = 1 + Huffman.LongestWord;
        while (!data.IsEmpty)
        {
            int end = Header;
            foreach (byte count in data[1..Math.Min(Header, data.Length)])
                end += count;
            if (data[0] / 16 > 1 || data[0] % 16 >= Tables || end > data.Length)
                throw Invalid("a Huffman table");
            (data[0] / 16 == 0 ? dcCodes : acCodes)[data[0] % 16] = new(data[1..Header], data[Header..end]);
            data = data[end..];
        }
    }

    void ReadFrame(Marker marker, ReadOnlySpan<byte> data)
    {
        if (marker > Marker.ProgressiveFrame)
            throw ImageFault.Unsupported("a lossless, hierarchical or arithmetic-coded JPEG");
        if (data is not [var depth, _, _, _, _, (1 or 3 or 4) and var count, .. var list] || list.Length < 3 * count
            || Components.Length > 0)
        {
            throw Invalid("the frame's header");
        }

        if (depth != 8)
            throw ImageFault.Unsupported($"a JPEG of {Wording.Count(depth, "bit")}");
        isProgressive = marker == Marker.ProgressiveFrame;
        Height = Word(data[1..]);
        Width = Word(data[3..]);
        Components = new JpegComponent[count];
        for (int i = 0; i < count; i++, list = list[3..])
        {
            if ((list[1] / 16, list[1] % 16, list[2]) is not ( >= 1 and <= 4, >= 1 and <= 4, < Tables))
                throw Invalid("a component");
            Components[i] = new(list[0], across: list[1] / 16, down: list[1] % 16, stepTable: list[2]);
        }
    }

    void ReadScan(ReadOnlySpan<byte> data)
    {
        if (data is not [> 0 and var count, .. var list, var first, var last, var bits] || list.Length != 2 * count
            || count > Components.Length)
        {
            throw Invalid("a scan's header");
        }

        var band = isProgressive ? new ScanBand(first, last, bits % 16, bits / 16 > 0) : new(0, Dct.Size - 1, 0, false);
        if (band.First > band.Last || band.Last >= Dct.Size || (isProgressive && first == 0 && last > 0))
            throw Invalid("a scan's band");
        if (Scans.Count == MostScans)
            throw ImageFault.Unsupported($"a JPEG of more than {MostScans} scans");
        var parts = new ScanPart[count];
        for (int i = 0; i < count; i++)
            parts[i] = ReadPart(list[2 * i], list[2 * i + 1], band, parts[..i]);
        var bounds = Unstuff();
        Scans.Add(new(parts, band, scanBytes!, bounds, restartInterval > 0 ? restartInterval : int.MaxValue));
    }

    ScanPart ReadPart(int id, int codes, ScanBand band, ScanPart[] earlier)
    {
        // Some encoders give all components the same ID.
        var component = Components.Except(earlier.Select(part => part.Component)).FirstOrDefault(each => each.Id == id)
            ?? throw Invalid("a scan's component");
        component.Steps ??= steps[component.StepTable];
        var part = new ScanPart(component, dcCodes[codes / 16 % Tables], acCodes[codes % Tables]);
        bool lacksCode = (band is { First: 0, IsRefinement: false } && part.Dc is null)
            || (band.Last > 0 && part.Ac is null);
        return lacksCode || component.Steps is null
            ? throw ImageFault.Damaged(segmentStart, "a scan uses a table that is not defined")
            : part;
    }

    /// <summary>Copies a scan less the zero after each 0xFF, and returns the bounds of its restart intervals.</summary>
    List<int> Unstuff()
    {
        scanBytes ??= new byte[file.Length - offset + JpegBits.Slack];
        List<int> bounds = [scanLength];
        while (true)
        {
            var rest = file.Span[offset..];
            int plain = rest.IndexOf((byte)0xFF) is >= 0 and var found ? found : rest.Length;
            rest[..plain].CopyTo(scanBytes.AsSpan(scanLength));
            scanLength += plain;
            offset += plain;
            if (rest[plain..] is [_, 0, ..])
                scanBytes[scanLength++] = 0xFF;
            else if (rest[plain..] is [_, >= (byte)Marker.FirstRestart and <= (byte)Marker.LastRestart, ..])
                bounds.Add(scanLength);
            else if (rest[plain..] is not [_, 0xFF, ..])
                return [.. bounds, scanLength];
            offset += rest[plain + 1] == 0xFF ? 1 : 2;
        }
    }

    InvalidDataException Invalid(string what) => ImageFault.Damaged(segmentStart, $"{what} is not valid");
}
