using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Pure.Tests;

public class ManualTests
{
    [Fact]
    public void Every_link_and_picture_leads_somewhere() => Assert.Empty(
        from page in Page.All
        from link in page.Links
        let path = page.PathOf(link)
        where !Path.Exists(path) || (link.Split('#') is [_, var anchor] && !Page.At(path).Anchors.Contains(anchor))
        select $"{page.Name}: {link}");

    [Fact]
    public void Every_picture_is_shown() => Assert.Empty(Directory.GetFiles(Repository.PathOf("docs/images"))
        .Select(Path.GetFullPath).Except(Page.All.SelectMany(page => page.Links.Select(page.PathOf))));

    [Fact]
    public async Task Every_sample_compiles_against_the_public_API()
    {
        // The wrong page shows that samples are found, and that errors are reported where they stand.
        var wrong = new Page("wrong.md", "# Wrong\n```csharp\nnew Scene().Shade(Look.Default);\n```\n");
        string output = await Build(Page.All.Append(wrong));
        var errors = output.Split('\n').Where(line => line.Contains("error", StringComparison.Ordinal)).Distinct();
        Assert.True(errors.ToArray() is [var only] && only.Contains("wrong.md(3,", StringComparison.Ordinal), output);
    }

    /// <summary>Each sample is a function inside the one before, so it may use or redeclare names.</summary>
    static string SourceOf(Page page, int number)
    {
        var directive = new Regex(@"^using (static )?[\w.]+;", RegexOptions.Multiline);
        var samples = page.Samples.ToList();
        return string.Join('\n', [
            "using Pure.Pipeline;",
            .. samples.SelectMany(sample => directive.Matches(sample.Code)).Select(match => match.Value),
            $"class Page{number} {{",
            .. samples.Select(sample =>
                $"async Task Line{sample.Line}() {{\n#line {sample.Line} \"{page.Name}\"\n{directive.Replace(
                    sample.Code, "")}"),
            new string('}', samples.Count + 1)]);
    }

    /// <summary>Builds the pages in a new project outside the checkout, and returns the errors.</summary>
    static async Task<string> Build(IEnumerable<Page> pages)
    {
        var folder = Directory.CreateTempSubdirectory("pure-samples-");
        void Write(string name, string text) => File.WriteAllText(Path.Combine(folder.FullName, name), text);
        try
        {
            foreach (var (number, page) in pages.Index())
                Write($"Page{number}.cs", SourceOf(page, number));
            Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
            Write("Samples.csproj", """
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <RunAnalyzers>false</RunAnalyzers>
                  </PropertyGroup>
                  <ItemGroup>
                    <Reference Include="$(PURE_BIN)Pure.Pipeline.dll;$(PURE_BIN)LanguageExt.Core.dll" />
                  </ItemGroup>
                </Project>
                """);
            using var build = Process.Start(
                new ProcessStartInfo("dotnet", "build --disable-build-servers -tl:off -v:q -clp:ErrorsOnly;NoSummary")
                {
                    WorkingDirectory = folder.FullName,
                    RedirectStandardOutput = true,
                    Environment = { ["PURE_BIN"] = AppContext.BaseDirectory, ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
                })!;
            string output = await build.StandardOutput.ReadToEndAsync();
            await build.WaitForExitAsync();
            return output;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
