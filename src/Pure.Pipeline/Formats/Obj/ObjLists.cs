using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>Faces in a row that have one name, material and kind. They last until the next run starts.</summary>
sealed record ObjRun(int Face, int Corner, string Object, string Group, string Material, Topology Topology);

/// <summary>All that an OBJ file says, gathered from its chunks.</summary>
sealed class ObjLists(Source text, ReadContext context)
{
    const string StrayIndices = "some faces name normals or texture coordinates that the file does not have";

    readonly GrowableArray<Color> paint = new();
    Mention highest;
    int highestTexCoord, highestNormal;
    int? smoothingGroup;
    long drawn;

    public ChunkedList<Point3> Positions { get; } = new();

    public ChunkedList<Color> Colors { get; } = new();

    public ChunkedList<Vector2> TexCoords { get; } = new();

    public ChunkedList<Vector3> Normals { get; } = new();

    public ChunkedList<int> PositionIndices { get; } = new();

    /// <summary>It stops at the last corner that has one, and so does <see cref="NormalIndices"/>.</summary>
    public ChunkedList<int> TexCoordIndices { get; } = new();

    public ChunkedList<int> NormalIndices { get; } = new();

    /// <summary>It stops at about the last face that is no triangle.</summary>
    public ChunkedList<int> FaceSizes { get; } = new();

    /// <summary>A group for each face, or none at all if the file names none.</summary>
    public ChunkedList<int> SmoothingGroups { get; } = new();

    public int FaceCount { get; private set; }

    /// <summary>The last run is empty and marks the end.</summary>
    public List<ObjRun> Runs { get; } = [new(0, 0, "", "", "", Topology.Polygons)];

    public List<string> Libraries { get; } = [];

    public static ObjLists Read(Source text, ReadContext context)
    {
        var lists = new ObjLists(text, context);
        var cuts = TextChunks.LineCuts(text, static line => !line.EndsWith((byte)'\\'));
        TextChunks.Read(text, cuts, context.Execution, () => new ObjChunk(text, lists));
        lists.Finish();
        return lists;
    }

    public void Add(ObjChunk chunk)
    {
        drawn += chunk.Drawn;
        context.Limits.CheckTriangles(drawn);
        int corners = PositionIndices.Count;
        foreach (var statement in chunk.Statements)
            Follow(statement, Runs[^1] with { Face = FaceCount + statement.Face, Corner = corners + statement.Corner });
        AddIndices(chunk, corners);
        AddFaces(chunk);

        Colors.AddAt(Positions.Count, chunk.Colors.Span, FileColors.None);
        chunk.Paint.Span.CopyTo(paint.Append(chunk.Paint.Count));
        Positions.Add(chunk.Positions.Span);
        TexCoords.Add(chunk.TexCoords.Span);
        Normals.Add(chunk.Normals.Span);
    }

    void AddIndices(ObjChunk chunk, int corners)
    {
        var positions = chunk.PositionIndices;
        highest = positions.Highest.Index > highest.Index ? positions.Highest : highest;
        highestTexCoord = Math.Max(highestTexCoord, chunk.TexCoordIndices.Highest.Index);
        highestNormal = Math.Max(highestNormal, chunk.NormalIndices.Highest.Index);
        if (!positions.MergeInto(PositionIndices, corners, Positions.Count))
        {
            var (index, offset) = positions.FurthestBack;
            throw text.FaultOnLineAt(offset, $"index {index} is before the first vertex");
        }

        if (!(chunk.TexCoordIndices.MergeInto(TexCoordIndices, corners, TexCoords.Count)
            & chunk.NormalIndices.MergeInto(NormalIndices, corners, Normals.Count)))
        {
            context.Warn(StrayIndices);
        }
    }

    void AddFaces(ObjChunk chunk)
    {
        if (chunk.FaceSizes.Span.ContainsAnyExcept(3))
            FaceSizes.AddAt(FaceCount, chunk.FaceSizes.Span, padding: 3);

        foreach (var (face, group) in chunk.Smoothing.Span)
        {
            SmoothingGroups.PadTo(FaceCount + face, smoothingGroup ?? 0);
            smoothingGroup = group;
        }

        FaceCount += chunk.FaceSizes.Count;
    }

    void Follow(ObjStatement statement, ObjRun here)
    {
        switch (statement.Keyword)
        {
            case ObjChunk.Elements:
                Start(here with
                {
                    Topology = statement.Text switch
                    {
                        "l" => Topology.Lines,
                        "p" => Topology.Points,
                        _ => Topology.Polygons,
                    },
                });
                break;
            case "o":
                Start(here with { Object = statement.Text });
                break;
            case "g":
                Start(here with { Group = statement.Text });
                break;
            case "usemtl":
                Start(here with { Material = statement.Text });
                break;
            case "mtllib":
                Libraries.Add(statement.Text);
                break;
            case "vp" or "cstype" or "deg" or "bmat" or "step" or "curv" or "curv2" or "surf" or "parm" or "trim"
                or "hole" or "scrv" or "sp" or "end" or "con" or "mg" or "ctech" or "stech":
                context.Warn("left out free-form curves and surfaces; export them as polygons");
                break;
            default:
                context.Warn($"ignored the statement {Wording.Quote(statement.Keyword)}");
                break;
        }
    }

    void Start(ObjRun run)
    {
        var last = Runs[^1];
        if (run.Face == last.Face)
            Runs[^1] = run;
        else if (run with { Face = last.Face, Corner = last.Corner } != last)
            Runs.Add(run);
    }

    void Finish()
    {
        if (highest.Index > Positions.Count)
            throw text.FaultOnLineAt(highest.Offset, Wording.NoSuchVertex(highest.Index, Positions.Count));
        if (Positions.Count == 0)
            throw BadFileException.NothingToDraw();
        if (highestTexCoord > TexCoords.Count || highestNormal > Normals.Count)
            context.Warn(StrayIndices);
        if (Runs[^1].Face < FaceCount)
            Runs.Add(Runs[^1] with { Face = FaceCount, Corner = PositionIndices.Count });
        if (smoothingGroup is { } group)
            SmoothingGroups.PadTo(FaceCount, group);
        if (paint.Count > 0 && paint.Count != Positions.Count)
            context.Warn($"the #MRGB lines colour {paint.Count} vertices, but there are {Positions.Count}");
        if (Colors.Count == 0)
            Colors.Add(paint.Span[..Math.Min(paint.Count, Positions.Count)]);
        if (Colors.Count > 0)
            Colors.PadTo(Positions.Count, FileColors.None);
    }
}
