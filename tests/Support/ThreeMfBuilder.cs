using System.IO.Compression;
using System.Text;

namespace Pure.Tests;

/// <summary>Writes small 3MF files, straight from the specification.</summary>
static class ThreeMfBuilder
{
    public const string Root = "3D/3dmodel.model";

    /// <summary>A unit square of two triangles, each with the attributes given.</summary>
    public static string Square(string first = "", string second = "") => $"""
        <mesh><vertices>
        <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="1" y="1" z="0"/><vertex x="0" y="1" z="0"/>
        </vertices><triangles>
        <triangle v1="0" v2="1" v3="2" {first}/><triangle v1="0" v2="2" v3="3" {second}/>
        </triangles></mesh>
        """;

    public static string Part(string resources, string build = "<item objectid='1'/>", string attributes = "") => $"""
        <model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" {attributes}
          xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02"
          xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06">
        <resources>{resources}</resources>
        <build>{build}</build></model>
        """;

    public static byte[] Package(string root, params (string Name, string Text)[] others) =>
        Zip([(Root, Encoding.UTF8.GetBytes(root)), .. others.Select(p => (p.Name, Encoding.UTF8.GetBytes(p.Text)))]);

    public static byte[] Zip(params (string Name, byte[] Bytes)[] parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, default);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
