using static Pure.Tests.Wall;

namespace Pure.Tests;

public class TransparencyTests
{
    static readonly Color Red = new(0.9f, 0.1f, 0), Blue = new(0, 0.2f, 0.8f);
    static readonly Node Behind = new Node(Square(4), Flat with { Color = Blue }).Moved(0, 0, -3);
    static readonly Material Mist = Flat with { Color = Color.Transparent, Halo = new(Red, 0.6) };

    [Theory]
    [InlineData(1, 0.4f), InlineData(5, 0.3f), InlineData(150, 0.02f)]
    public void Any_number_of_layers_blend_from_back_to_front_in_whatever_order_they_come(int count, float alpha)
    {
        Color Tint(int layer) => new(layer / (float)count, layer % 2, layer % 3 / 2f, alpha);
        var layers = Enumerable.Range(0, count).Select(i => i * 7 % count)
            .Select(layer => new Node(Square(), Flat with { Color = Tint(layer) }).Moved(0, 0, layer * 0.01));
        var expected =
            Enumerable.Range(0, count).Aggregate(Rgb(Blue), (under, layer) => Mix(under, Rgb(Tint(layer)), alpha));
        new Scene([.. layers, Behind]).Render(Perspective).Shows(_ => expected);
    }

    [Fact]
    public void Faces_that_cut_each_other_change_order_where_they_cross()
    {
        (Color Color, double X, double Y)[] panes =
            [(Red with { A = 0.5f }, 0.5, 0), (new(0, 1, 0, 0.7f), -0.5, 0.1), (new(1, 1, 1, 0.25f), 0.1, 0.7)];
        var nodes = panes.Select(pane => new Node(Square(), Flat with { Color = pane.Color })
            .Transformed(new(new(1, 0, pane.X), new(0, 1, pane.Y), Vec3.UnitZ, default)));
        new Scene([Behind, .. nodes]).Render(Wall.Parallel).Shows(point =>
        {
            var stack = panes.Select(pane => (pane.Color, Z: pane.X * point.X + pane.Y * point.Y))
                .OrderBy(pane => pane.Z).ToList();
            return stack.Zip(stack.Skip(1), (a, b) => b.Z - a.Z).Min() < 1e-4
                ? null
                : stack.Aggregate(Rgb(Blue), (under, pane) => Mix(under, Rgb(pane.Color), pane.Color.A));
        });
    }

    [Fact]
    public void An_opaque_face_hides_the_part_of_a_pane_that_is_behind_it() =>
        new Scene(
            new Node(Square(), Flat with { Color = Blue }),
            new Node(Square(4), Flat with { Color = Red with { A = 0.5f } })
                .Transformed(Transform.Rotate(Vec3.UnitY, 20)))
            .Render(Perspective).Shows(point => point.X < 0 ? Mix(Rgb(Blue), Rgb(Red), 0.5) : Rgb(Blue));

    [Fact]
    public void Over_nothing_layers_give_straight_alpha() =>
        new Scene(
            new Node(Square(), Flat with { Color = Red with { A = 0.2f } }).Moved(0, 0, 1),
            new Node(Square(), Flat with { Color = Blue with { A = 0.5f } }))
            .Render(Perspective).Shows(20, 30, (Rgb(Red) * 0.2 + Rgb(Blue) * 0.4) / 0.6, alpha: 0.6);

    [Fact]
    public void The_background_shows_through() =>
        Of(Flat with { Color = Red with { A = 0.3f } })
            .Render(Perspective.With(look => look with { Background = Blue }))
            .Shows(_ => Mix(Rgb(Blue), Rgb(Red), 0.3));

    [Theory]
    [InlineData(AlphaMode.Blend, 0.8 * 0.6 * 0.5), InlineData(AlphaMode.Opaque, 1), InlineData(AlphaMode.Mask, 0)]
    public void Alpha_is_the_product_of_material_texture_and_mesh(AlphaMode mode, double share)
    {
        var material =
            Flat with { Color = Red with { A = 0.8f }, ColorMap = MapOf(new(255, 255, 255, 153)), AlphaMode = mode };
        new Scene(Behind, new Node(Square() with { FaceColors = [new(1, 1, 1, 0.5f)] }, material))
            .Render(Perspective).Shows(_ => Mix(Rgb(Blue), Rgb(Red), share));
    }

    [Theory]
    [InlineData(0.25), InlineData(0.5), InlineData(0.9)]
    public void A_cut_out_has_the_same_hole_in_colour_depth_and_ID(double cutoff)
    {
        // Alpha rises from 0 at x = −1 to 1 at x = 1.
        var ramp = MapOf(2, 1, (x, _) => new(255, 255, 255, (byte)(255 * x))) with { WrapU = TextureWrap.Clamp };
        var leaf = Flat with { Color = Red, ColorMap = ramp, AlphaMode = AlphaMode.Mask, AlphaCutoff = cutoff };
        var seen = new Scene(Behind, new Node(Square(), leaf)).Resolve(Perspective);
        bool IsKept(Point3 point) => (point.X + 1) / 2 >= cutoff;

        seen.Shade(Perspective.Look).Shows(point => Rgb(IsKept(point) ? Red : Blue));
        var (depths, ids) = (seen.Depths(), seen.Ids());
        Assert.All(Pixels, pixel => Assert.Equal(
            IsKept(At(pixel.X, pixel.Y))
                ? (4, 2) : (7, 1), (Math.Round(depths[pixel.X, pixel.Y], 3), ids[pixel.X, pixel.Y])));
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_halo_hides_by_the_chord_through_a_ball(bool singleSided) =>
        new Scene(Behind, new Node(Shapes.Sphere(1.5, 192), Mist with { SingleSided = singleSided }))
            .Render(Perspective)
            .Shows(point =>
            {
                double miss = (Eye - Point3.Origin).Cross(Eye.Toward(point)).Length;
                return miss > 1.51 ? Rgb(Blue) : miss < 1.4
                    ? Misted(Rgb(Blue), 2 * Math.Sqrt(2.25 - miss * miss)) : null;
            });

    [Fact]
    public void Culling_leaves_a_halo_its_back() =>
        new Scene(Behind, new Node(Shapes.Box(5, 5, 2), Mist)).Render(Wall.Parallel with { Culling = Culling.Back })
            .Shows(_ => Misted(Rgb(Blue), 2));

    [Fact]
    public void A_halo_is_exposed_like_any_other_light() =>
        new Scene(Behind, new Node(Shapes.Box(5, 5, 2), Mist))
            .Render(Wall.Parallel.With(look => look with { Exposure = -1 })).Shows(_ => Misted(Rgb(Blue), 2) / 2);

    [Fact]
    public void A_halo_ends_at_a_solid_inside_it() =>
        new Scene(new Node(Shapes.Box(5, 5, 3), Mist), new Node(Square(), Flat with { Color = Blue }).Moved(0, 0, 0.5))
            .Render(Wall.Parallel).Shows(_ => Misted(Rgb(Blue), 1));

    [Fact]
    public void A_halo_around_the_eye_starts_at_the_eye() =>
        new Scene(Behind, new Node(Shapes.Box(9, 9, 6), Mist).Moved(0, 0, 3)).Render(Perspective)
            .Shows(point => Misted(Rgb(Blue), (point - Eye).Length));

    [Fact]
    public void Halos_that_overlap_add_their_thicknesses() =>
        new Scene(Behind, new Node(Shapes.Box(5, 5, 2), Mist), new Node(Shapes.Box(5, 5, 1), Mist).Moved(0, 0, 0.8))
            .Render(Wall.Parallel).Shows(_ => Misted(Rgb(Blue), 3));

    static Vec3 Misted(Vec3 behind, double thickness) => Mix(Rgb(Red), behind, Math.Exp(-0.6 * thickness));
}
