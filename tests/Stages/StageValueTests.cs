using System.Runtime.CompilerServices;

namespace Pure.Tests;

/// <summary>The stages' results behave as plain values do.</summary>
public class StageValueTests
{
    [Fact]
    public void Each_result_says_what_it_holds()
    {
        var shot = Easel.Front.Shot! with { Projection = Easel.Front.Shot!.Projection with { Near = 1, Far = 20 } };
        var seen = new Scene(new Node(Easel.Square(2))).Resolve(Easel.Front with { Shot = shot });
        var screen = seen.Coverage.Screen;

        Assert.Equal("WorldScene { 1 instances, 2 triangles, 0 lights }", $"{screen.Clip.Eye.World}");
        Assert.StartsWith("EyeScene { 1 instances, seen from (0, 0, 10) along (", $"{screen.Clip.Eye}");
        Assert.Equal("ClipScene { 2 triangles, near 1, far 20 }", $"{screen.Clip}");
        Assert.Equal("ScreenScene { 80 × 80 pixels, 2 triangles }", $"{screen}");
        Assert.StartsWith("Coverage { 80 × 80 pixels of 1 samples, ", $"{seen.Coverage}");
        Assert.Equal($"Visibility {{ by the z-buffer, {seen.Coverage} }}", $"{seen}");
        Assert.Contains("(20, 20)", string.Concat(screen.Triangles));
    }

    [Fact]
    public void Equal_scenes_settle_a_tie_alike_though_one_has_a_negative_zero()
    {
        static Scene Tie(float zero, int level) => new(
            new Node(Easel.Square(2), new() { Color = new(zero, 1, level / 16f) }),
            new Node(Easel.Square(2) with { FaceColors = [new(1, zero, level / 16f)] }, new()),
            new Node(Easel.Square(2) with { Colors = [.. Enumerable.Repeat(new Color(1, level, zero), 4)] }, new()));

        Assert.All(Enumerable.Range(0, 16), level =>
        {
            Assert.Equal(Tie(0f, level), Tie(-0f, level));
            Assert.Equal(Tie(0f, level).Resolve(Easel.Front).Ids(), Tie(-0f, level).Resolve(Easel.Front).Ids());
        });
    }

    [Fact]
    public void A_copy_made_by_with_does_not_keep_its_original_alive()
    {
        var (originals, copies) = UsedAndCopied();
        GC.Collect();

        Assert.Empty(originals.Select(original => original.Target).OfType<object>());
        GC.KeepAlive(copies);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static (WeakReference[] Originals, object[] Copies) UsedAndCopied()
    {
        var pairs = new Func<(object, object)>[]
        {
            Pair(seen => seen.Coverage, coverage => coverage with { }),
            Pair(seen => seen.Coverage.Screen, screen => screen with { }),
            Pair(seen => seen.Coverage.Sampling, sampling => sampling with { Count = 8 }),
            Pair(EyeOf, eye => eye with { Camera = Easel.Front.Shot!.Camera }),
            Pair(seen => EyeOf(seen).World, world => world with { Up = Vec3.UnitZ }),
            Pair(seen => EyeOf(seen).Instances[0].Mesh, mesh => mesh with { CreaseAngle = 10 }),
            Pair(seen => EyeOf(seen).Instances[0].Material, material => material with { Name = "copy" }),
        }.Select(make => make()).ToList();
        return ([.. pairs.Select(pair => new WeakReference(pair.Item1))], [.. pairs.Select(pair => pair.Item2)]);
    }

    static EyeScene EyeOf(Visibility seen) => seen.Coverage.Screen.Clip.Eye;

    /// <summary>Takes something from a new scene that has been drawn, ties and all, and copies it.</summary>
    static Func<(object, object)> Pair<T>(Func<Visibility, T> pick, Func<T, T> copy) where T : class => () =>
    {
        var alone = new Execution { Threads = 1 };
        var scene = new Scene(new Node(Easel.Square(1), new()), new Node(Easel.Square(1), new() { Color = default }));
        var seen = scene.Resolve(Easel.Framed with { Sampling = new() }, alone);
        _ = seen.Shade(Look.Default, alone);
        return (pick(seen), copy(pick(seen)));
    };
}
