// Remakes the pictures of the docs, or those whose names start with one of the arguments:
//   dotnet run --project docs/Figures [-- NAME...]
using Pure.Figures;

Figure[] figures =
[
    .. Raster2DFigures.All,
];

var root = new DirectoryInfo(AppContext.BaseDirectory);
while (!File.Exists(Path.Combine(root.FullName, "PurePipeline.sln")))
    root = root.Parent ?? throw new DirectoryNotFoundException("The figures must be made inside the checkout.");

bool Matches(Figure figure, string start) => figure.FileName.StartsWith(start, StringComparison.Ordinal);
if (args.FirstOrDefault(start => !figures.Any(figure => Matches(figure, start))) is { } unknown)
{
    Console.Error.WriteLine($"No figure's name starts with '{unknown}'.");
    return 2;
}

var folder = root.CreateSubdirectory("docs/images");
foreach (var figure in figures.Where(figure => args.Length == 0 || args.Any(start => Matches(figure, start))))
{
    byte[] bytes = figure.Make();
    File.WriteAllBytes(Path.Combine(folder.FullName, figure.FileName), bytes);
    Console.WriteLine($"{figure.FileName}: {bytes.Length:N0} bytes");
}

return 0;
