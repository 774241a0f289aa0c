namespace Pure.Pipeline.Internal.Tiles;

/// <summary>The last stage, or a pass in its place: turns one worker's visibility buffer into pixels.</summary>
interface ITileShader<T> where T : unmanaged
{
    /// <summary>The least alpha at which a blended surface is to count as solid.</summary>
    float SolidFrom { get; }

    /// <summary>How many pixels around its own it reads.</summary>
    int Padding => 0;

    /// <summary>Whether a tile with nothing in it is all blank, and need not be painted.</summary>
    bool SkipsEmptyTiles => true;

    /// <summary>Fills the rows of a tile that have just been resolved. Whole vectors may be written.</summary>
    void Paint(PixelRect area, ArraySegment<T> rows);
}
