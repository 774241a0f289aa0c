using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>A vector of points that rays are about to leave, with what came to them.</summary>
[method: MethodImpl(Inline)]
readonly struct Departure(SurfaceBatch batch, int i, MaterialInputs inputs, RayTerms terms, RayBlock parents)
{
    /// <summary>Whether the point lies on the boundary of solid glass.</summary>
    public readonly Ints IsSolid = terms.Glass is { } glass ? batch[glass.Thickness].Load(i) > 0 : Ints.Zero;

    public RayBlock Parents => parents;

    public Ints Exists { [MethodImpl(Inline)] get => Ints.Indices < batch.Count - i; }

    public Vectors Normal { [MethodImpl(Inline)] get => batch.Normal[i]; }

    public Vectors SmoothNormal { [MethodImpl(Inline)] get => batch.Triple(inputs.SmoothNormal)[i]; }

    public Floats Uncovered { [MethodImpl(Inline)] get => batch[terms.Uncovered].Load(i); }

    /// <summary>Whether it is seen from within solid glass.</summary>
    public Ints IsInside { [MethodImpl(Inline)] get => IsSolid & batch[terms.Side].Load(i) < 0; }

    public Vectors Weight { [MethodImpl(Inline)] get => parents.Triple(RayField.Weight)[i]; }

    public Floats Lobe { [MethodImpl(Inline)] get => parents[RayField.Lobe].Load(i); }

    public Ints History { [MethodImpl(Inline)] get => parents.Whole(RayField.History).Load(i); }

    public Ints Depth { [MethodImpl(Inline)] get => parents.Whole(RayField.Depth).Load(i); }

    [MethodImpl(Inline)]
    public void Deconstruct(out SurfaceBatch points, out int first)
    {
        points = batch;
        first = i;
    }
}
