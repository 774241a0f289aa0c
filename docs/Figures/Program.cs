// Remakes the pictures of the docs, or those whose names start with one of the arguments:
//   dotnet run --project docs/Figures [-- NAME...]
using Pure.Figures;

Figure[] figures =
[
    Figure.Of("house.jpg", () => Checkout.Render("house", new(1280, 860))),
    .. GuideFigures.All,
    .. PipelineFigures.All,
    .. CameraFigures.All,
    .. MaterialFigures.All,
    .. AntialiasingFigures.All,
    .. Raster2DFigures.All,
    .. AlgorithmFigures.All,
    .. StepFigures.All,
];

bool Matches(Figure figure, string start) => figure.FileName.StartsWith(start, StringComparison.Ordinal);
if (args.FirstOrDefault(start => !figures.Any(figure => Matches(figure, start))) is { } unknown)
{
    Console.Error.WriteLine($"No figure's name starts with '{unknown}'.");
    return 2;
}

foreach (var figure in figures.Where(figure => args.Length == 0 || args.Any(start => Matches(figure, start))))
{
    byte[] bytes = figure.Make();
    File.WriteAllBytes(Checkout.PathOf(Path.Combine(figure.Folder, figure.FileName)), bytes);
    Console.WriteLine($"{figure.FileName}: {bytes.Length:N0} bytes");
}

return 0;
