using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From an image's bytes to a picture and back, in each format that we write.</summary>
static class ImagesCommand
{
    static readonly Argument<FileInfo[]> Images =
        new Argument<FileInfo[]>("images") { Description = "Image files to measure", Arity = ArgumentArity.OneOrMore }
            .AcceptExistingOnly();

    static readonly ImageFormat[] Formats = [ImageFormat.Png, ImageFormat.Jpeg, ImageFormat.WebP];

    public static Command Create()
    {
        var command = new Command("images", "How fast images are read and written") { Images, Flags.Seconds };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        string Time(Action work) => $"{Timing.Repeat(given.GetValue(Flags.Seconds), _ => work()).Median():F1}";
        Console.WriteLine($"{Machine.Description}\nall threads, medians");
        var table = new Table("File", "Megapixels", "Read ms", "PNG ms", "JPEG ms", "WebP ms");
        foreach (var file in given.GetRequiredValue(Images))
        {
            byte[] bytes = File.ReadAllBytes(file.FullName);
            Picture Read() =>
                ImageFile.Load(bytes, file.Name).IfFail(error => throw new CannotMeasureException(error.Message));
            var picture = Read();
            table.Row(
            [
                file.Name, $"{picture.Width * (picture.Height / 1e6):F1}", Time(() => Read()),
                .. Formats.Select(format => Time(() => picture.Encode(format))),
            ]);
        }
    }
}
