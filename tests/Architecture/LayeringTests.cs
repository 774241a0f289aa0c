using Mono.Cecil;

namespace Pure.Tests;

/// <summary>The public types share a namespace, so the compiler alone cannot keep the folders in order.</summary>
public class LayeringTests
{
    /// <summary>A top folder may use those in earlier rows.</summary>
    static readonly string[][] Layers =
    [
        ["Foundation"], ["Simd"], ["Geometry"], ["Pictures"], ["Meshes", "Codecs", "Raster2D", "Film"],
        ["Scenes", "Solids"], ["Shading"], ["Stages"], ["Tiles"], ["Stages/Shadowing"], ["Stages/Shade"],
        ["Stages/Readouts"],
        ["HiddenSurfaces", "HiddenLines", "Editing"],
        ["Rendering"], ["Animation"], ["Formats"], ["Jobs"],
    ];

    static readonly Lazy<List<Use>> Uses = new(FindUses);

    [Fact]
    public void Every_folder_has_its_place() =>
        Assert.All(LibraryFile.All, file => Assert.InRange(RankOf(file.Folder), 0, Layers.Length));

    [Fact]
    public void Public_types_share_one_namespace_and_the_others_take_their_folders() => Assert.Empty(
        from file in LibraryFile.All
        from type in file.Types
        let own = $"Pure.Pipeline.Internal.{file.Folder.Replace('/', '.')}"
        where file.Namespace != (type.IsPublic ? "Pure.Pipeline" : own)
        select $"{file.Folder}/{file.Name}: {type.Name}");

    [Fact]
    public void Top_folders_depend_only_on_lower_layers()
    {
        Assert.Contains(Uses.Value, use => use is { From: "Stages/Project", To: "Stages/Clip" });
        var upward = Uses.Value.Where(use => TopOf(use.From) != TopOf(use.To) && RankOf(use.From) <= RankOf(use.To));
        Assert.True(!upward.Any(), string.Join('\n', upward));
    }

    [Fact]
    public void No_folder_or_subfolder_depends_on_itself_through_others()
    {
        var uses = Uses.Value.DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);
        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && uses[from].Any(use => Reaches(use.To, to, seen)));

        var cyclic = uses.SelectMany(group => group).Where(use => Reaches(use.To, use.From, [])).ToList();
        Assert.True(cyclic.Count == 0, string.Join('\n', cyclic));
    }

    static List<Use> FindUses()
    {
        var folders = (
            from file in LibraryFile.All
            from type in file.Types
            select (Type: $"{file.Namespace}.{type.Name}", file.Folder)).Distinct().ToDictionary();
        using var library = ModuleDefinition.ReadModule(typeof(Scene).Assembly.Location);
        return
        [
            .. (from type in library.GetTypes()
                where IsOurs(type)
                from used in Mentioned(type).SelectMany(Parts)
                where IsOurs(used)
                select (User: NameOf(type), Used: NameOf(used))).Distinct()
                .Select(pair => new Use(folders[pair.User], folders[pair.Used], $"{pair.User} uses {pair.Used}"))
                .Where(use => use.From != use.To),
        ];
    }

    /// <summary>The top folder, unless the subfolder has a layer of its own.</summary>
    static string TopOf(string folder) => Layers.Any(layer => layer.Contains(folder)) ? folder : folder.Split('/')[0];

    static int RankOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(TopOf(folder)));

    static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    static bool IsOurs(TypeReference type) =>
        !type.IsGenericParameter && Outermost(type).Namespace.StartsWith("Pure.Pipeline", StringComparison.Ordinal);

    static string NameOf(TypeReference type) => Outermost(type).FullName.Split('`')[0];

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

    sealed record Use(string From, string To, string Example);
}
