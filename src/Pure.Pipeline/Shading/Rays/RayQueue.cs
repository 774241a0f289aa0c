namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>The rays that are yet to be traced. The newest go first, which keeps few waiting.</summary>
sealed class RayQueue(Arena arena)
{
    readonly Stack<RayBlock> waiting = [], spare = [];

    /// <summary>Adds those of a block's first vector of rays where a mask holds.</summary>
    public void Add(RayBlock rays, Ints mask)
    {
        if (mask.Bits() == 0)
            return;
        if (!waiting.TryPeek(out var open) || open.IsFull)
        {
            open = spare.TryPop(out var used) ? used : new(arena);
            open.Count = 0;
            waiting.Push(open);
        }

        open.Append(rays, 0, mask, end: RayField.Distance);
    }

    public RayBlock? Take() => waiting.TryPop(out var block) ? block : null;

    public void Recycle(RayBlock block) => spare.Push(block);
}
