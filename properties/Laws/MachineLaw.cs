using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 3. An instruction set is chosen when a process starts, so this assembly is also a program.</summary>
public class MachineLaw : Law
{
    const string NoAvx2 = "DOTNET_EnableAVX2";
    const string NoSimd = "DOTNET_EnableHWIntrinsic";
    const string Widest = "DOTNET_MaxVectorTBitWidth";

    [Law(20)]
    public Property The_number_of_threads_does_not_matter() =>
        ForAll(Fitting(Exhibit.In(Gen.Constant(new Viewport(135, 70)))).ByAnyAlgorithm(), AssertSameOnThreads);

    [Law(1)]
    public Property Nor_does_it_for_a_large_mesh() => ForAll(Fitting(Exhibit.Large), AssertSameOnThreads);

    [Theory]
    [InlineData(NoAvx2, "0", 20)]
    [InlineData(Widest, "512", 20)]
    [InlineData(NoSimd, "0", 3)]
    public async Task The_instruction_set_does_not_matter(string variable, string value, int cases)
    {
        var exhibits = Sample(cases);
        string[] lines = await RunUnder(variable, value, cases);
        Assert.Equal(1 + exhibits.Length, lines.Length);
        if (variable != Widest)
            Assert.Equal(variable == NoSimd ? "0" : "4", lines[0]);
        foreach (var (exhibit, theirs) in exhibits.Zip(lines.Skip(1)))
        {
            string ours = Digest(exhibit);
            Assert.True(ours == theirs, $"{exhibit}\nhere:  {ours}\nthere: {theirs}");
        }
    }

    /// <summary>Prints how many floats the hardware takes at once, and then a digest of each exhibit.</summary>
    static void Main(string[] arguments)
    {
        Console.WriteLine(Vector.IsHardwareAccelerated ? Vector<float>.Count : 0);
        var law = new MachineLaw();
        foreach (var exhibit in law.Sample(int.Parse(arguments[0], CultureInfo.InvariantCulture)))
            Console.WriteLine(law.Digest(exhibit));
    }

    void AssertSameOnThreads(Exhibit given) => Outcome.AssertSame(
        Draw(given.Build(), given.Settings, new() { Threads = 1 }),
        Draw(given.Build(), given.Settings, new() { Threads = 2 + given.Parts.Length }));

    Exhibit[] Sample(int cases)
    {
        var law = new LawAttribute(cases);
        return Exhibits.Sample(
            law.MaxTest, new Rnd(ulong.Parse(law.Replay.Split(',')[0], CultureInfo.InvariantCulture)), 1);
    }

    /// <summary>A pixel's byte hides the last bits of the light, so small pictures' floats count too.</summary>
    string Digest(Exhibit exhibit)
    {
        var settings = exhibit.Settings;
        string digest = Draw(exhibit.Build(), settings).Digest;
        return settings.Viewport.Width > 40
            ? digest
            : $"{digest}, light {Outcome.Hash(Stages.Resolve(exhibit.Build(), settings).Radiance(settings.Look))}";
    }

    static async Task<string[]> RunUnder(string variable, string value, int cases)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [typeof(MachineLaw).Assembly.Location, $"{cases}"];
        var start = new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true };
        Array.ForEach([NoAvx2, NoSimd, Widest], inherited => start.Environment.Remove(inherited));
        start.Environment[variable] = value;
        using var child = Process.Start(start)!;
        string output = await child.StandardOutput.ReadToEndAsync();
        await child.WaitForExitAsync();
        Assert.Equal(0, child.ExitCode);
        return output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }
}
