using System.Reflection;
using System.Runtime.CompilerServices;

namespace Pure.Tests;

public class ConfinementTests
{
    [Fact]
    public void Unsafe_code_and_intrinsics_stay_in_Simd()
    {
        const string Pattern = @"\bunsafe\b|\bRuntime\.Intrinsics\b";
        Assert.NotEmpty(LibraryFile.Mentions(Pattern));
        Assert.Empty(LibraryFile.Mentions(Pattern, exceptIn: "Simd"));
    }

    [Fact]
    public void Files_stay_in_Formats_and_ImageSharp_in_Codecs()
    {
        const string Pattern = @"\b(File|Directory|Console)\.\w+|\bFileStream\b";
        Assert.NotEmpty(LibraryFile.Mentions(Pattern));
        Assert.Empty(LibraryFile.Mentions(Pattern, exceptIn: "Formats"));
        Assert.Empty(LibraryFile.Mentions(@"\bSixLabors\b", exceptIn: "Codecs"));
    }

    [Fact]
    public void Nothing_reads_a_clock_or_draws_an_unseeded_number() =>
        Assert.Empty(LibraryFile.Mentions(
            @"\b(DateTime\w*\.\w*Now|Stopwatch|TickCount\w*|Random\.Shared|new Random\(\))", exceptIn: "Formats"));

    [Fact]
    public void Nothing_uses_arithmetic_that_differs_between_machines() => Assert.Empty(LibraryFile.Mentions(
        @"\b(MathF?|float|double|Vector\d*)\."
        + @"((Sin|Cos|Tan|Asin|Acos|Atan|Exp)\w*|Pow|Log\d*|Cbrt|Hypot|\w+Estimate)\("
        + @"|\bVector[234]\.(Dot|Transform\w*|Normalize|Lerp)\("));

    [Fact]
    public void No_static_field_can_be_assigned() => Assert.Empty(
        from type in typeof(Scene).Assembly.GetTypes()
        where !type.IsDefined(typeof(CompilerGeneratedAttribute))
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where !field.IsInitOnly && !field.IsLiteral && !field.IsDefined(typeof(ThreadStaticAttribute))
        select $"{type.Name}.{field.Name}");

    /// <summary>A restore lists every package that a project needs, directly or not.</summary>
    [Fact]
    public void No_project_needs_Roslyn()
    {
        var files = Directory.GetFiles(Repository.Root, "project.assets.json", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.DoesNotContain(
            files.Append(Repository.PathOf("Directory.Packages.props")),
            file => File.ReadAllText(file).Contains("\"Microsoft.CodeAnalysis", StringComparison.OrdinalIgnoreCase));
    }
}
