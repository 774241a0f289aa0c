namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>What a ray carries. A vector or a colour takes the numbers after its own too.</summary>
enum RayField
{
    Origin = 0,
    Direction = Origin + 3,

    /// <summary>The share of the light that it finds which reaches the point that it serves.</summary>
    Weight = Direction + 3,

    /// <summary>The environment's light that was added in its stead, to be taken back if it meets something.</summary>
    Assumed = Weight + 3,

    /// <summary>How many times the solid that it is in halves each colour over a unit of length.</summary>
    Absorption = Assumed + 3,

    /// <summary>The colour of that solid's surface where it came in.</summary>
    Tint = Absorption + 3,

    /// <summary>How thick that solid says that it is, in case it has no far side.</summary>
    Thickness = Tint + 3,

    /// <summary>The width of the cone that it stands for, and how that grows over a unit of length.</summary>
    Width,
    Spread,

    /// <summary>
    /// Above 0 for a <i>bundle</i>: one ray that goes into rough glass for all the samples of a lobe of this width. If
    /// the far side is so near that they would hardly have parted, they part only there.
    /// </summary>
    Lobe,

    /// <summary>−1, 0 or 1 once dispersion has made it red, green or blue.</summary>
    Hue,

    // Whole numbers.
    History,

    /// <summary>How many surfaces it and its ancestors have left.</summary>
    Depth,

    /// <summary>The index of the point that it serves.</summary>
    Point,

    // What it has met, as in RayHits.
    Distance,
    Instance,
    Triangle,
    B,
    C,
    Side,
    End,
}

/// <summary>The bits of <see cref="RayField.History"/>.</summary>
static class RayHistory
{
    /// <summary>It comes straight from a mirror, which has already added the environment's light.</summary>
    public const int IsMirrored = 1;

    /// <summary>It or an ancestor was mirrored, so it sees the environment, not the picture's backdrop.</summary>
    public const int WasMirrored = 2;

    /// <summary>It is one of the samples of a rough surface, and may not be split again.</summary>
    public const int IsSample = 4;

    /// <summary>Dispersion has left it one colour.</summary>
    public const int IsDispersed = 8;
}
