using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Codecs.Images;
using Pure.Tests;

namespace Pure.Properties;

public class ImageLaws
{
    /// <summary>Pictures of runs and noise, in which a few values are frequent.</summary>
    static readonly Gen<Picture> Pictures =
        from width in Gen.Choose(1, 150)
        from height in Gen.Choose(1, 20)
        from run in Gen.Elements(1, 2, 3, 64, 65, 1000)
        from spread in Gen.Elements(1, 2, 7, 256)
        from seed in Gen.Choose(0, 1000)
        select new Picture(width, height, [.. Noise(new(seed), spread, run).Take(width * height)]);

    [Law(200)]
    public Property A_lossless_file_reads_back_equal() => Prop.ForAll(
        Pictures.ToArbitrary(), Gen.Elements(ImageFormat.Png, ImageFormat.WebP).ToArbitrary(),
        (picture, format) => Assert.Equal(picture, ImageFile.Load(picture.Encode(format)).ThrowIfFail()));

    [Law(300)]
    public Property Any_part_of_an_image_is_a_crop_of_the_whole() => Prop.ForAll(
        Fixtures("*.*").ToArbitrary(), Gen.Choose(0, 1000).ToArbitrary(), (file, seed) =>
        {
            var random = new Random(seed);
            var image = ImageReaders.Open(file, Limits.Default).Read(default)[0];
            int x = random.Next(image.Width);
            int y = random.Next(image.Height);
            var area = new PixelRect(x, y, 1 + random.Next(image.Width - x), 1 + random.Next(image.Height - y));
            var pixels = new Rgba[area.Width * area.Height];
            image.Read(area, pixels, area.Width);
            Assert.Equal(image.ToPicture().Crop(area), new(area.Width, area.Height, pixels));
        });

    [Law(500)] public Property A_damaged_PNG_gives_a_value() => IsSurvived("*.png");

    [Law(1000)] public Property A_damaged_JPEG_gives_a_value() => IsSurvived("*.jpg");

    [Law(1000)] public Property A_damaged_KTX2_gives_a_value() => IsSurvived("*.ktx2");

    [Law(1000)] public Property A_damaged_TIFF_gives_a_value() => IsSurvived("*.tif");

    [Law(300)] public Property A_damaged_GIF_gives_a_value() => IsSurvived("*.gif");

    [Law(300)] public Property A_damaged_DDS_gives_a_value() => IsSurvived("*.dds");

    static Property IsSurvived(string pattern) =>
        Damage.IsSurvived(Fixtures(pattern), bytes => ImageFile.Load(bytes, limits: Damage.Limits));

    static Gen<byte[]> Fixtures(string pattern) => Gen.Elements(
        Directory.GetFiles(Repository.PathOf("tests/Images/Fixtures"), pattern)
            .Where(path => Path.GetExtension(path) != ".md").Order(StringComparer.Ordinal).Select(File.ReadAllBytes)
            .ToArray());

    static IEnumerable<Rgba> Noise(Random random, int spread, int run)
    {
        byte Level() => (byte)random.Next(spread);
        return Enumerable.Range(0, int.MaxValue).SelectMany(_ =>
            Enumerable.Repeat(new Rgba(Level(), Level(), Level(), Level()), 1 + random.Next(run)));
    }
}
