using System.Text.Json;

namespace Pure.Cli;

/// <summary><c>pure diff</c>: how two pictures differ.</summary>
static class DiffCommand
{
    static readonly Flag Output =
        new("--output", "OUT", "A picture that shows where, or - for standard output") { Alias = "-o" };

    static readonly Flag<int> Tolerance =
        new("--tolerance", "N", "Ignore differences of up to N of 255 [0]", text => Values.Whole(text, 0, 255));

    static readonly Flag Json = new("--json", "Print one JSON object");

    public static Verb Verb { get; } = new("diff", "Compare two pictures; the exit status is 3 if they differ.", Run)
    {
        TakesManyInputs = true,
        InputsHelp = "Two pictures",
        Flags = [Output, Tolerance, Json, Loading.Threads],
        Examples = ["pure diff expected.png actual.png", "pure diff old.png new.png --tolerance 2 -o where.png --json"],
    };

    static int Run(Call call)
    {
        if (call.Inputs is not [var one, var other])
            throw Failure.Usage($"diff takes two pictures, not {call.Inputs.Length}");
        if (one == OutputFile.Standard && other == OutputFile.Standard)
            throw Failure.Usage("only one of the pictures can be standard input");
        var format = FormatOf(call);
        var (first, firstDeepPng) = Load(call, one);
        var (second, secondDeepPng) = Load(call, other);
        var difference = first.Diff(second, call.Get(Tolerance) ?? 0, call.Execution());

        // Pictures have 8 bits a channel, so only equal bytes show that two depth maps are the same.
        if (difference is { IsSame: true, Tolerance: 0 } && !firstDeepPng.Span.SequenceEqual(secondDeepPng.Span))
        {
            throw Failure.In(
                $"{Loading.NameOf(one)}, {Loading.NameOf(other)}",
                "the files differ, but not in the 8 of their 16 bits that are compared; --tolerance 1 accepts that");
        }

        var execution = call.Execution();
        if (call.Text(Output) is { } path)
            OutputFile.Write(call, path, stream => difference.ToPicture(execution).Write(stream, format, execution));
        if (call.Has(Json))
            call.Terminal.PrintJson(json => Write(json, difference, first, second));
        else if (call.Text(Output) == OutputFile.Standard)
            call.Terminal.Say(difference.ToString());
        else
            call.Terminal.Print(difference.ToString());
        return difference.IsSame ? ExitStatus.Done : ExitStatus.Different;
    }

    static ImageFormat FormatOf(Call call)
    {
        if (call.Text(Output) is not { } path)
            return ImageFormat.Png;
        if (path != OutputFile.Standard)
        {
            return Destination.Named(path) is { } format && new PassFile(RenderPass.Color, format).Fault.IsNone
                ? format
                : throw Failure.Usage($"'{path}' must end in .png, .jpg, .webp or .gif");
        }

        call.Refuse("-o -", Json);
        call.Terminal.RefusePictureOnScreen();
        return ImageFormat.Png;
    }

    /// <summary>The picture, and the file's bytes if it is a PNG with 16 bits a channel.</summary>
    static (Picture Picture, ReadOnlyMemory<byte> DeepPng) Load(Call call, string input)
    {
        bool isStandard = input == OutputFile.Standard;
        ReadOnlyMemory<byte> bytes = isStandard ? call.Terminal.ReadInput() : default;
        var picture = (isStandard ? ImageFile.Load(bytes, Loading.NameOf(input)) : ImageFile.Load(input)).OrFail();

        // A pipe has no length, and can be read only once.
        if (!isStandard && new FileInfo(Paths.Real(input)) is { Exists: true, Length: > 0 })
            bytes = File.ReadAllBytes(input);
        if (!IsPngOf16Bits(bytes.Span))
            return (picture, default);
        call.Terminal.Warn($"{Loading.NameOf(input)}: its 16 bits a channel are compared as 8 bits");
        return (picture, bytes);
    }

    static bool IsPngOf16Bits(ReadOnlySpan<byte> file)
    {
        const int BitDepthOffset = 24;
        return file is [_, (byte)'P', (byte)'N', (byte)'G', ..] && file[BitDepthOffset] == 16;
    }

    static void Write(Utf8JsonWriter json, PictureDifference difference, Picture first, Picture second)
    {
        json.WriteBoolean("same", difference.IsSame);
        json.WriteBoolean("sameSize", difference.IsSameSize);
        json.WriteNumber("differingPixels", difference.DifferingPixels);
        json.WriteNumber("pixels", difference.PixelCount);
        json.WriteNumber("maxDifference", difference.MaxDifference);
        json.WriteNumber("meanDifference", difference.MeanDifference);
        json.WriteNumber("tolerance", difference.Tolerance);
        json.WriteArray("firstSize", [first.Width, first.Height], json.WriteNumberValue);
        json.WriteArray("secondSize", [second.Width, second.Height], json.WriteNumberValue);
    }
}
