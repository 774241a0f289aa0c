using System.Reflection;
using Pure.Textbook;

namespace Pure.Properties;

/// <summary>
/// The pipeline that the laws are pointed at. It is the library's, unless <c>PURE_STAGES</c> names a static property of
/// the textbook, such as <c>Mine.Stages</c>, or of any assembly, as in <c>/path/Homework.dll:Mine.Stages</c>.
/// </summary>
static class Subject
{
    public static PipelineStages Stages =>
        Environment.GetEnvironmentVariable("PURE_STAGES") is { Length: > 0 } name ? Find(name) : PipelineStages.Default;

    public static PipelineStages Find(string name)
    {
        int colon = name.LastIndexOf(':');
        var assembly = colon < 0 ? typeof(Plain).Assembly : Assembly.LoadFrom(name[..colon]);
        var known = (
            from type in assembly.GetExportedTypes()
            from property in type.GetProperties(BindingFlags.Public | BindingFlags.Static)
            where property.PropertyType == typeof(PipelineStages)
            select (Name: $"{type.Name}.{property.Name}", Property: property)).ToList();
        return known.Find(each => each.Name == name[(colon + 1)..]).Property?.GetValue(null) as PipelineStages
            ?? throw new ArgumentException(
                $"PURE_STAGES names {name}, but there are only {string.Join(", ", known.Select(each => each.Name))}.");
    }
}
