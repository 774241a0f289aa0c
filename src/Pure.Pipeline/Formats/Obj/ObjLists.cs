using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>Faces in a row that have one name, material and kind. They last until the next run starts.</summary>
sealed record ObjRun(int Face, int Corner, string Object, string Group, string Material, Topology Topology);

/// <summary>All that an OBJ file says, gathered from its pieces.</summary>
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
        TextChunks.Read(text, cuts, context.Execution, () => new ObjPiece(text, lists));
        lists.Finish();
        return lists;
    }

    public void Add(ObjPiece piece)
    {
        drawn += piece.Drawn;
        context.Limits.CheckTriangles(drawn);
        int corners = PositionIndices.Count;
        foreach (var statement in piece.Statements)
            Follow(statement, Runs[^1] with { Face = FaceCount + statement.Face, Corner = corners + statement.Corner });
        AddIndices(piece, corners);
        AddFaces(piece);

        Colors.AddAt(Positions.Count, piece.Colors.Span, FileColors.None);
        piece.Paint.Span.CopyTo(paint.Append(piece.Paint.Count));
        Positions.Add(piece.Positions.Span);
        TexCoords.Add(piece.TexCoords.Span);
        Normals.Add(piece.Normals.Span);
    }

    void AddIndices(ObjPiece piece, int corners)
    {
        var positions = piece.PositionIndices;
        highest = positions.Highest.Index > highest.Index ? positions.Highest : highest;
        highestTexCoord = Math.Max(highestTexCoord, piece.TexCoordIndices.Highest.Index);
        highestNormal = Math.Max(highestNormal, piece.NormalIndices.Highest.Index);
        if (!positions.MergeInto(PositionIndices, corners, Positions.Count))
        {
            var (index, offset) = positions.FurthestBack;
            throw text.FaultOnLineAt(offset, $"index {index} is before the first vertex");
        }

        if (!(piece.TexCoordIndices.MergeInto(TexCoordIndices, corners, TexCoords.Count)
            & piece.NormalIndices.MergeInto(NormalIndices, corners, Normals.Count)))
        {
            context.Warn(StrayIndices);
        }
    }

    void AddFaces(ObjPiece piece)
    {
        if (piece.FaceSizes.Span.ContainsAnyExcept(3))
            FaceSizes.AddAt(FaceCount, piece.FaceSizes.Span, padding: 3);

        foreach (var (face, group) in piece.Smoothing.Span)
        {
            SmoothingGroups.PadTo(FaceCount + face, smoothingGroup ?? 0);
            smoothingGroup = group;
        }

        FaceCount += piece.FaceSizes.Count;
    }

    void Follow(ObjStatement statement, ObjRun here)
    {
        switch (statement.Keyword)
        {
            case ObjPiece.Elements:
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
