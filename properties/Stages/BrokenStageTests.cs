using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Pure.Textbook;
using Xunit.Abstractions;

namespace Pure.Properties;

/// <summary>Each classic mistake fails its law, on a case that can be drawn by hand.</summary>
public class BrokenStageTests(ITestOutputHelper output)
{
    [Fact]
    public void Without_the_top_left_rule_polygons_share_a_pixel()
    {
        var tiling = Shrunk<Tiling>(Broken.NoTopLeftRule, stages =>
            new ContiguityLaw { Stages = stages }.Contiguous_polygons_never_share_a_pixel_and_leave_none_out());

        Assert.InRange(tiling.Triangles.Count(), 2, 4);
        AssertTiny(tiling.Viewport, 4);
    }

    [Fact]
    public void With_ties_by_index_the_order_matters()
    {
        var exhibit = Shrunk<OrderLaw.Shuffle>(Broken.TiesByIndex, stages =>
            new OrderLaw { Stages = stages }.Nor_does_it_for_objects_in_one_place()).Exhibit;

        Assert.Equal([Form.Card, Form.Card], exhibit.Parts.Select(part => part.Form));
        AssertTiny(exhibit.Settings.Viewport, 4);
    }

    [Fact]
    public void Attributes_that_are_linear_on_the_screen_are_not_the_oracles()
    {
        var sketch = Shrunk<Sketch>(Broken.AffineAttributes, stages =>
            new DepthLaw { Stages = stages }.Depth_is_right_and_attributes_are_perspective_correct());

        Assert.Single(sketch.Triangles);
        AssertTiny(sketch.Viewport, 8);
    }

    [Fact]
    public void A_clipper_that_cuts_an_edge_both_ways_parts_two_neighbours()
    {
        var hinge = Shrunk<Hinge>(Broken.CutsBothWays, stages =>
            new ContiguityLaw { Stages = stages }.Neighbours_are_cut_at_the_very_same_point());

        Assert.InRange(hinge.Corners.Sum(p => Math.Abs(p.X) + Math.Abs(p.Y) + Math.Abs(p.Z)), 1, 16);
    }

    [Fact]
    public void The_laws_find_stages_by_their_name()
    {
        Assert.Same(Mine.Stages, Subject.Find("Mine.Stages"));
        Assert.Same(Broken.TiesByIndex, Subject.Find($"{typeof(Broken).Assembly.Location}:Broken.TiesByIndex"));
        Assert.Contains("Plain.Stages", Assert.Throws<ArgumentException>(() => Subject.Find("Yours")).Message);
    }

    static void AssertTiny(Viewport viewport, int side) =>
        Assert.InRange(Math.Max(viewport.Width, viewport.Height), 1, side);

    static object? FailureOf(Property law, int cases)
    {
        var runner = new Runner();
        law.Check(Config.Default.WithMaxTest(cases).WithReplay(1, 1442695040888963407).WithRunner(runner));
        return runner.Failure;
    }

    T Shrunk<T>(PipelineStages broken, Func<PipelineStages, Property> law)
    {
        Assert.Null(FailureOf(law(Plain.Stages), cases: 8));
        var failure = Assert.IsType<T>(FailureOf(law(broken), cases: 40));
        output.WriteLine($"{failure}");
        return failure;
    }

    /// <summary>Keeps the shrunk case on which a property fails.</summary>
    sealed class Runner : IRunner
    {
        public object? Failure { get; private set; }

        public void OnFinished(string name, TestResult result) => Failure = (result as TestResult.Failed)?.Item3[0];

        public void OnStartFixture(Type type)
        {
        }

        public void OnArguments(
            int count, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> format)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> format)
        {
        }
    }
}
