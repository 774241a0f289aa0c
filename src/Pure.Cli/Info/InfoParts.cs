using System.Globalization;
using System.Text.Json;

namespace Pure.Cli;

/// <summary>What <c>pure info</c> says of a model's solidity, and of its tree of parts.</summary>
sealed class InfoParts(WorldScene world, Execution execution)
{
    // Parts nest, so two that start at the same instance and have as many are the same, and are measured once.
    readonly Dictionary<(int First, int Count), double?> volumes = [];

    double? Volume => VolumeOf([.. Enumerable.Range(0, world.Instances.Length)]);

    public void PrintSolidity(Terminal terminal)
    {
        terminal.Print($"{"closed",-10} {(Volume is null ? "no" : "yes")}");
        if (Volume is { } volume)
            terminal.Print($"{"volume",-10} {Text(volume)}");
    }

    public void PrintTree(Terminal terminal)
    {
        void Print(ScenePart part, string indent)
        {
            string name = part.Name is "" ? "(no name)" : part.Name;
            string solidity = VolumeOf(part.InstanceIndices()) is { } volume ? $"volume {Text(volume)}" : "not closed";
            string triangles = part.TriangleCount.ToString("N0", CultureInfo.InvariantCulture);
            terminal.Print($"{"part",-10} {indent}{name}: {triangles} triangles, {solidity}");
            foreach (var child in part.Children)
                Print(child, indent + "  ");
        }

        var roots = world.Parts();
        if (roots is [{ Name: "" }])
            return;
        foreach (var root in roots)
            Print(root, "");
    }

    public void Write(Utf8JsonWriter json)
    {
        WriteSolidity(json, Volume);
        json.WriteArray("parts", world.Parts(), part => Write(json, part));
    }

    static string Text(double volume) => volume.ToString("G7", CultureInfo.InvariantCulture);

    static void WriteSolidity(Utf8JsonWriter json, double? volume)
    {
        json.WriteBoolean("isClosed", volume is not null);
        json.WriteNumberOrNull("volume", volume);
    }

    void Write(Utf8JsonWriter json, ScenePart part)
    {
        json.WriteStartObject();
        json.WriteString("name", part.Name);
        json.WriteString("path", part.Path);
        json.WriteNumber("triangles", part.TriangleCount);
        WriteSolidity(json, VolumeOf(part.InstanceIndices()));
        json.WriteArray("children", part.Children, child => Write(json, child));
        json.WriteEndObject();
    }

    double? VolumeOf(ImmutableArray<int> instances)
    {
        var key = (instances.FirstOrDefault(), instances.Length);
        if (volumes.TryGetValue(key, out double? known))
            return known;
        var own = new WorldScene(ImmutableArray.CreateRange(instances, index => world.Instances[index]));
        double? volume = own.Volume(execution).Case as double?;
        volumes[key] = volume;
        return volume;
    }
}
