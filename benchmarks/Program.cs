using System.CommandLine;
using Pure.Benchmarks;

var benchmarks = new RootCommand("Measures Pure Pipeline, alone and against its peers.")
{
    PicturesCommand.Create(),
    FramesCommand.Create(),
    ProfileCommand.Create(),
    ThreadsCommand.Create(),
    FilesCommand.Create(),
    BatchCommand.Create(),
    CollectorCommand.Create(),
    GlassCommand.Create(),
    ReadingCommand.Create(),
    LinesCommand.Create(),
    SurfacesCommand.Create(),
    ScaleCommand.Create(),
    StepCommand.Create(),
    InterchangeCommand.Create(),
    CompressedCommand.Create(),
    ImagesCommand.Create(),
};

try
{
    return benchmarks.Parse(args).Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception failure) when (failure is CannotMeasureException or IOException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
