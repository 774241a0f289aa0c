namespace Pure.Cli;

/// <summary><c>pure draw</c>: a hidden-line drawing.</summary>
static class DrawCommand
{
    static readonly Flag Output =
        new("--output", "OUT", "A file, a folder, or - for standard output [NAME.svg]") { Alias = "-o" };

    static readonly Flag<DrawingFormat> Format = Flag.Choice("--format", "For a folder or standard output",
        ("svg", DrawingFormat.Svg), ("dxf", DrawingFormat.Dxf), ("hpgl", DrawingFormat.Hpgl),
        ("png", DrawingFormat.Png));

    public static Verb Verb { get; } = new("draw", "Make a hidden-line drawing of a model.", Run)
    {
        Flags = [Output, Format, .. DrawingOptions.Flags, .. Loading.Flags],
        Examples =
        [
            "pure draw part.stl",
            "pure draw part.stl --view iso --hidden dashed -o part.png",
            "pure draw part.stl --sheet --hidden dashed --scale 2 -o sheet.svg",
            "pure draw plate.3mf --view top --scale 1 -o plate.dxf",
            "pure draw house.obj --projection perspective --edges -o house.hpgl",
        ],
    };

    static int Run(Call call)
    {
        var (path, format) = Destination(call);
        DrawingOptions.Check(call, format);
        var model = Loading.Load(call);
        var settings = DrawingOptions.For(call, model);
        var drawing = model.Scene.Draw(settings, call.Execution()) with { Title = OutputFile.StemOf(call.Input) };
        if (drawing.Visible.IsEmpty && drawing.Hidden.IsEmpty)
            call.Terminal.Warn($"{Loading.NameOf(call.Input)}: no line is in view, so the drawing is empty");

        byte[] bytes = format == DrawingFormat.Png
            ? drawing.ToPicture(Math.Max(settings.Viewport.Width, settings.Viewport.Height)).Encode()
            : drawing.Encode(format);
        OutputFile.Write(call, path, stream => stream.Write(bytes));
        return ExitStatus.Done;
    }

    static (string Path, DrawingFormat Format) Destination(Call call)
    {
        var path = call.Text(Output) ?? "";
        var asked = call.Get(Format);
        var usual = asked ?? DrawingFormat.Svg;
        if (path == OutputFile.Standard)
        {
            return usual == DrawingFormat.Png && call.Terminal.OutputIsScreen
                ? throw Failure.Usage("standard output is a terminal; send the picture to a file or a pipe")
                : (path, usual);
        }

        if (path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
            return (Path.Join(path, $"{OutputFile.StemOf(call.Input)}.{usual.ToString().ToLowerInvariant()}"), usual);

        var named = DrawingFile.FormatOf(Path.GetExtension(path)).Case as DrawingFormat?;
        if (named is not null && named != asked)
            call.Refuse($"the extension of '{path}'", Format);
        return (path, named ?? asked ?? throw Failure.Usage(
            $"'{path}' must end in .svg, .dxf, .hpgl or .png, or in / for a folder, or come with --format"));
    }
}
