namespace Pure.Figures;

/// <summary>The pictures of step.md.</summary>
static class StepFigures
{
    public static Figure[] All =>
    [
        Figure.Of("step-bracket.png", () => Bracket().Render(new()
        {
            Viewport = new(400, 400),
            Edges = EdgeStyle.Overlay,
            Look = new() { Background = Color.White },
        })),
        Figure.Of("step-sheet.png", () => Bracket().Draw(new()
        {
            Layout = SheetLayout.ThirdAngle,
            Hidden = HiddenLineStyle.Dashed,
        }).ToPicture(900)),
    ];

    static Scene Bracket() => SceneFile.Load(Checkout.PathOf("examples/bracket.step")).ThrowIfFail().Scene;
}
