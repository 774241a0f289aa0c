namespace Pure.Pipeline;

/// <summary>Stages as values.</summary>
public static class Composition
{
    /// <summary>The function that applies one function and then another.</summary>
    public static Func<TFirst, TLast> Then<TFirst, TMiddle, TLast>(
        this Func<TFirst, TMiddle> first, Func<TMiddle, TLast> next) =>
        input => next(first(input));
}
