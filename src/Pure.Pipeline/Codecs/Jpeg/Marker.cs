namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>The byte after 0xFF that begins a segment of a JPEG file (T.81, table B.1).</summary>
enum Marker : byte
{
    BaselineFrame = 0xC0,
    ExtendedFrame = 0xC1,
    ProgressiveFrame = 0xC2,
    HuffmanTables = 0xC4,
    LastFrame = 0xCF,
    FirstRestart = 0xD0,
    LastRestart = 0xD7,
    StartOfImage = 0xD8,
    EndOfImage = 0xD9,
    StartOfScan = 0xDA,
    QuantizationTables = 0xDB,
    RestartInterval = 0xDD,
    Jfif = 0xE0,
    Adobe = 0xEE,
}
