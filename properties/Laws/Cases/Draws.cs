using System.Collections;
using System.Reflection;
using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>A case of a law that can name simpler cases, so that a failure shrinks to something readable.</summary>
interface IShrinkable<out T>
{
    IEnumerable<T> Simpler();
}

/// <summary>What the generators of the laws have in common.</summary>
static class Draws
{
    /// <summary>The steps across a pixel.</summary>
    public const int Steps = 256;

    /// <summary>Pictures of one tile and of several, whole and in part.</summary>
    public static Gen<Viewport> SmallViewports =>
        from width in Gen.OneOf(Gen.Choose(1, 40), Gen.Choose(60, 140), Gen.Elements(64, 65, 128))
        from height in Gen.OneOf(Gen.Choose(1, 40), Gen.Choose(60, 80))
        select new Viewport(width, height);

    /// <summary>A small region of the largest picture there can be.</summary>
    public static Gen<Viewport> Keyholes =>
        from size in Gen.Choose(1, 70).Two()
        from share in Gen.OneOf(Spaces.Between(0.3, 0.7), Spaces.Between(0, 1), Gen.Elements(0.0, 1.0)).Two()
        let x = (int)(share.Item1 * (Viewport.MaxSide - size.Item1))
        let y = (int)(share.Item2 * (Viewport.MaxSide - size.Item2))
        select new Viewport(Viewport.MaxSide, Viewport.MaxSide) { Region = new(x, y, size.Item1, size.Item2) };

    /// <summary>Every pattern, with each sample counting for its own pixel alone.</summary>
    public static Gen<Sampling> Patterns =>
        from pattern in Any<SamplePattern>()
        from count in pattern == SamplePattern.Standard ? Gen.Elements(1, 2, 4, 8, 16) : Gen.Elements(1, 4, 9)
        from seed in Gen.Choose(0, 2)
        select new Sampling { Pattern = pattern, Count = count, Seed = seed };

    /// <summary>The patterns whose every sample is taken.</summary>
    public static Gen<Sampling> FixedPatterns => Gen.OneOf(
        Gen.Elements(Sampling.Center, Sampling.Default),
        Patterns.Where(sampling => sampling.Pattern != SamplePattern.Adaptive));

    public static Gen<Sampling> Samplings => Gen.OneOf(
        Gen.Elements(Sampling.Center, Sampling.Default),
        Patterns,
        from sampling in Patterns
        from filter in Any<SampleFilter>()
        from width in Gen.Elements<double?>(null, null, 1.5, 2.5, 8)
        select sampling with { Filter = filter, FilterWidth = filter == SampleFilter.Voronoi ? null : width });

    public static Gen<bool> OneIn(int cases) => Gen.Choose(1, cases).Select(draw => draw == 1);

    public static Gen<T> Any<T>() where T : struct, Enum => Gen.Elements(Enum.GetValues<T>());

    public static Gen<ImmutableArray<T>> Several<T>(this Gen<T> item, int least, int most) =>
        Gen.Choose(least, most).SelectMany(item.ArrayOf).Select(items => items.ToImmutableArray());

    /// <summary>
    /// A coordinate in steps between two pixels: on a centre, a border or another sample, or beside one.
    /// </summary>
    public static Gen<int> Coordinates(int firstPixel, int lastPixel) =>
        from pixel in Gen.Choose(firstPixel, lastPixel)
        from step in Gen.OneOf(Gen.Constant(128), Gen.Elements(0, 32, 96, 127, 129, 160, 224), Gen.Choose(0, 255))
        select pixel * Steps + step;

    public static Property ForAll<T>(Gen<T> cases, Action<T> holds) where T : IShrinkable<T> =>
        Prop.ForAll(Arb.From(cases, given => given.Simpler()), holds);

    /// <summary>The list without a half, without a quarter, and so on down to single items.</summary>
    public static IEnumerable<ImmutableArray<T>> Shorter<T>(this ImmutableArray<T> items)
    {
        for (int length = (items.Length + 1) / 2; length > 0; length /= 2)
        {
            for (int start = 0; start + length <= items.Length; start += length)
                yield return items.RemoveRange(start, length);
        }
    }

    public static IEnumerable<(int X, int Y)> Pixels(this PixelRect area) =>
        from y in Enumerable.Range(area.Y, area.Height) from x in Enumerable.Range(area.X, area.Width) select (x, y);

    public static string Describe(this Viewport viewport) =>
        $"{viewport.Width} × {viewport.Height} pixels" + (viewport.IsWhole() ? "" : $", {viewport.Region}");

    /// <summary>A whole picture with half the columns, and one with half the rows.</summary>
    public static IEnumerable<Viewport> Halved(this Viewport size) =>
        new Viewport[] { new((size.Width + 1) / 2, size.Height), new(size.Width, (size.Height + 1) / 2) }
            .Where(smaller => size.IsWhole() && smaller != size);

    /// <summary>The same place within its pixel, in a picture with fewer pixels that way.</summary>
    public static int Squeezed(int steps, int pixelsBefore, int pixelsAfter) =>
        pixelsAfter == pixelsBefore
            ? steps
            : (int)Math.Floor(steps / 2.0 / Steps) * Steps + (steps % Steps + Steps) % Steps;

    /// <summary>Rounder places for a coordinate: the multiples of a pixel, and of a half, before it.</summary>
    public static IEnumerable<int> Rounder(int steps) =>
        new[] { steps / Steps * Steps, steps / (Steps / 2) * (Steps / 2) }.Where(rounder => rounder != steps);

    public static bool IsRising(this ImmutableArray<int> items) => items.SequenceEqual(items.Distinct().Order());

    public static string InPixels(int steps) => FormattableString.Invariant($"{(double)steps / Steps}");

    /// <summary>What settings have that the default ones do not, so that a shrunk case is short.</summary>
    public static IEnumerable<string> Departures(this RenderSettings settings)
    {
        static IEnumerable<string> Of<T>(T value, T usual) =>
            from property in typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            let own = property.GetValue(value)
            where !Equals(own, property.GetValue(usual)) && own is not (Viewport or Look or Viewpoint or IEnumerable)
            select $"{property.Name} = {own}";
        return
        [
            settings.Viewport.Describe(), .. Of(settings, RenderSettings.Default),
            .. Of(settings.Viewpoint, Viewpoint.Default), .. Of(settings.Look, Look.Default),
        ];
    }

    static bool IsWhole(this Viewport viewport) => viewport == new Viewport(viewport.Width, viewport.Height);
}
