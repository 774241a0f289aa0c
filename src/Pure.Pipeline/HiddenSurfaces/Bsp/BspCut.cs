namespace Pure.Pipeline.Internal.HiddenSurfaces.Bsp;

/// <summary>A plane that cut a polygon, the side that was kept, and the cut before that.</summary>
sealed class BspCut(Plane3 plane, bool keptFront, BspCut? earlier)
{
    public Plane3 Plane => plane;

    public bool KeptFront => keptFront;

    public BspCut? Earlier => earlier;
}
