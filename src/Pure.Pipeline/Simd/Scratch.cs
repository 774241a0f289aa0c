using System.Diagnostics;
using System.Numerics;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// Working memory from an <see cref="Arena"/>, which starts out holding anything. Debug builds, and so all tests,
/// check its bounds.
/// </summary>
readonly unsafe struct Scratch<T>(T* first, int length) where T : unmanaged
{
    public int Length => length;

    public ref T this[int index] { [MethodImpl(Inline)] get => ref *Address(index, 1); }

    [MethodImpl(Inline)] public Vector<T> Load(int index) => Vector.Load(Address(index, Vector<T>.Count));

    [MethodImpl(Inline)] public void Store(int index, Vector<T> lanes) => lanes.Store(Address(index, Vector<T>.Count));

    /// <summary>The memory from an index on.</summary>
    [MethodImpl(Inline)] public Scratch<T> From(int index) => new(Address(index, 0), length - index);

    /// <summary>The same memory as items of another type of the same size.</summary>
    [MethodImpl(Inline)] public Scratch<TOther> As<TOther>() where TOther : unmanaged => new((TOther*)first, length);

    /// <summary>The same memory as so many larger items.</summary>
    [MethodImpl(Inline)]
    public Scratch<TOther> As<TOther>(int count) where TOther : unmanaged =>
        new((TOther*)Address(0, count * sizeof(TOther) / sizeof(T)), count);

    [MethodImpl(Inline)] public Span<T> Span(int index, int count) => new(Address(index, count), count);

    [MethodImpl(Inline)]
    T* Address(int index, int count)
    {
        Debug.Assert(index >= 0 && index + count <= length, "Scratch memory was overrun.");
        return first + (uint)index;
    }
}

/// <summary>Scratch memory that needs no arena.</summary>
static unsafe class Scratch
{
    /// <summary>The span must be on the stack, so that it cannot move.</summary>
    [MethodImpl(Inline)]
    public static Scratch<T> Over<T>(Span<T> stack) where T : unmanaged =>
        new((T*)Unsafe.AsPointer(ref stack[0]), stack.Length);
}

/// <summary>Three runs of scratch memory, a fixed stride apart, that hold the components of vectors.</summary>
[method: MethodImpl(Inline)]
readonly struct ScratchVectors(Scratch<float> memory, int stride)
{
    public Vectors this[int index]
    {
        [MethodImpl(Inline)]
        get
        {
            var at = memory.From(index);
            return new(at.Load(0), at.Load(stride), at.Load(2 * stride));
        }

        [MethodImpl(Inline)]
        set => Store(index, value);
    }

    /// <summary>One component of them all.</summary>
    [MethodImpl(Inline)] public Scratch<float> Axis(int axis) => memory.From(axis * stride);

    /// <summary>The vectors from an index on.</summary>
    [MethodImpl(Inline)] public ScratchVectors From(int index) => new(memory.From(index), stride);

    [MethodImpl(Inline)]
    public void Store(int index, Vectors value)
    {
        var at = memory.From(index);
        at.Store(0, value.X);
        at.Store(stride, value.Y);
        at.Store(2 * stride, value.Z);
    }

    [MethodImpl(Inline)]
    public void Add(int index, Vectors term, Floats factor) => Store(index, this[index].Plus(term, factor));

    /// <summary>The same, but the first term of a sum replaces what was there, which spares clearing it.</summary>
    [MethodImpl(Inline)]
    public void Add(int index, Vectors term, Floats factor, bool isFirst)
    {
        if (isFirst)
            Store(index, term * factor);
        else
            Add(index, term, factor);
    }

    [MethodImpl(Inline)] public void Scale(int index, Floats factor) => Store(index, this[index] * factor);

    [MethodImpl(Inline)]
    public Vector3 Get(int index) => new(memory[index], memory[index + stride], memory[index + 2 * stride]);

    [MethodImpl(Inline)]
    public ref float Component(int index, int axis) => ref memory[index + axis * stride];

    [MethodImpl(Inline)]
    public void Set(int index, Vector3 value)
    {
        memory[index] = value.X;
        memory[index + stride] = value.Y;
        memory[index + 2 * stride] = value.Z;
    }
}

/// <summary>A growing list in scratch memory.</summary>
sealed class ScratchList<T>(Arena arena) where T : unmanaged
{
    Scratch<T> items = arena.Take<T>(64);

    public int Count { get; private set; }

    public Span<T> Items => items.Span(0, Count);

    public ref T this[int index] { [MethodImpl(Inline)] get => ref items[index]; }

    [MethodImpl(Inline)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Reserve(Count + 1);
        items[Count++] = item;
    }

    public void Clear() => Count = 0;

    /// <summary>Sets the count. Any new items hold anything.</summary>
    public Scratch<T> Resize(int count)
    {
        if (count > items.Length)
            Reserve(count);
        Count = count;
        return items;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void Reserve(int count)
    {
        var larger = arena.Take<T>(Math.Max(count, 2 * items.Length));
        Items.CopyTo(larger.Span(0, Count));
        items = larger;
    }
}
