using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Pure.Tests;

/// <summary>The library is one namespace, so the compiler cannot keep its folders in order.</summary>
public class LayeringTests
{
    /// <summary>A folder may use those in earlier rows.</summary>
    static readonly string[][] Layers =
    [
        ["Foundation"], ["Simd"], ["Geometry"], ["Pictures"], ["Scenes"], ["Raster2D"], ["Lighting"], ["Stages"],
        ["HiddenSurfaces", "HiddenLines"], ["Rendering"], ["Animation"], ["Formats"],
    ];

    [Fact]
    public void Every_folder_has_its_place() =>
        Assert.All(LibraryFile.All, file => Assert.InRange(RankOf(file.Folder), 0, Layers.Length));

    [Fact]
    public void Folders_depend_one_way()
    {
        var folders = (
            from file in LibraryFile.All
            from match in Regex.Matches(
                file.Code, @"(?m)^(?:\w+ )*(?:class|struct|record|enum|interface|delegate \S+) (\w+)")
            select (Type: match.Groups[1].Value, file.Folder)).Distinct().ToDictionary();
        using var library = ModuleDefinition.ReadModule(typeof(Scene).Assembly.Location);
        var uses = (
            from type in library.GetTypes()
            where IsOurs(type)
            from used in Mentioned(type).SelectMany(Parts)
            where IsOurs(used)
            select (User: NameOf(type), Used: NameOf(used))).Distinct().ToList();

        Assert.Contains((nameof(Renderer), nameof(ClipStage)), uses);
        Assert.Empty(
            from use in uses
            let own = folders[use.User]
            let other = folders[use.Used]
            where own != other && RankOf(own) <= RankOf(other)
            select $"{own}/{use.User} uses {other}/{use.Used}");
    }

    static int RankOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    static bool IsOurs(TypeReference type) => !type.IsGenericParameter && Outermost(type).Namespace == "Pure.Pipeline";

    static string NameOf(TypeReference type) => Outermost(type).Name.Split('`')[0];

    static IEnumerable<MemberReference?> Mentioned(TypeDefinition type) =>
    [
        type.BaseType, .. type.Interfaces.Select(face => face.InterfaceType), .. type.Fields, .. type.Methods,
        .. type.Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions).Select(step => step.Operand as MemberReference),
    ];

    /// <summary>The plain types that a type or a member's signature is made of.</summary>
    static IEnumerable<TypeReference> Parts(MemberReference? member) => member switch
    {
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Parts),
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        TypeReference type => [type],
        FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        GenericInstanceMethod generic =>
            generic.GenericArguments.SelectMany(Parts).Concat(Parts(generic.ElementMethod)),
        MethodReference method =>
            method.Parameters.Select(each => each.ParameterType).Concat([method.DeclaringType, method.ReturnType])
                .SelectMany(Parts),
        _ => [],
    };
}
