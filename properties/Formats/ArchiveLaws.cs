using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

public class ArchiveLaws
{
    const string Model = """
        <model><resources><object id="1"><mesh>
        <vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices>
        <triangles><triangle v1="0" v2="1" v3="2" paint_color="01C00601C1CA"/>
        <triangle v1="2" v2="1" v3="0"/></triangles>
        </mesh></object></resources><build><item objectid="1"/></build></model>
        """;

    static readonly (string Name, byte[] Bytes)[] Download =
    [
        ("x/a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB ffff0000\nf 1 2 3\n"u8.ToArray()),
        ("x/a.mtl", "newmtl m\nKd 1 0 0\nTf 1 0.5 0\n"u8.ToArray()),
    ];

    static readonly (string Name, byte[] Bytes)[] Project =
    [
        ("3D/3dmodel.model", Encoding.UTF8.GetBytes(Model)),
        ("Metadata/Slic3r_PE.config", "; filament_colour = #FF0000;#00FF00\n; bed_shape = 0x0,9x9"u8.ToArray()),
        ("Metadata/model_settings.config", """
            <config><object id="1"><volume firstid="1" lastid="1"><metadata key="extruder" value="2"/></volume></object>
            <plate><model_instance><metadata key="object_id" value="1"/></model_instance></plate></config>
            """u8.ToArray()),
    ];

    [Law(1000)]
    public Property A_damaged_archive_gives_a_value() =>
        Damage.IsSurvivedByModels(Gen.Elements(Zip(Download), Gzip(Download[0].Bytes), Tar(Download)), "a");

    [Law(600)]
    public Property A_project_with_a_damaged_part_gives_a_value() => Prop.ForAll(
        Gen.Choose(0, Project.Length - 1).ToArbitrary(),
        part => Damage.IsSurvived(Gen.Constant(Project[part].Bytes), damaged => Damage.LoadAndCheck(
            Zip([.. Project.Select((each, index) => index == part ? (each.Name, damaged) : each)]), "a.3mf")));

    static byte[] Zip((string Name, byte[] Bytes)[] files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionMode.Compress))
            writer.Write(bytes);
        return packed.ToArray();
    }

    static byte[] Tar((string Name, byte[] Bytes)[] files)
    {
        var packed = new MemoryStream();
        using (var writer = new TarWriter(packed))
        {
            foreach (var (name, bytes) in files)
            {
                writer.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
                {
                    DataStream = new MemoryStream(bytes),
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });
            }
        }

        return packed.ToArray();
    }
}
