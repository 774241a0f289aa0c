// Draws a model, or else a ring, as a cartoon in toon.png:
//   dotnet run --project examples/Toon [-- MODEL]
using Pure.Examples;

var ring = new Scene(new Node(Shapes.Torus(), new Material { Color = Color.FromHex(0xF0A04B) }));
var loaded = args is [var path, ..] ? SceneFile.Load(path) : new Model(ring);

return loaded
    .Bind(model => model.Scene.Render(new RenderSettings { Look = Toon.Look }).Save("toon.png"))
    .Match(_ => Say(Console.Out, "toon.png", 0), error => Say(Console.Error, error.Message, 1));

static int Say(TextWriter writer, string line, int exitCode)
{
    writer.WriteLine(line);
    return exitCode;
}
