namespace Pure.Pipeline.Internal.Meshes;

/// <summary>A point of a solid's surface, with the true unit normal there.</summary>
readonly record struct OrientedPoint(Point3 Position, Vec3 Normal)
{
    public OrientedPoint Lerp(OrientedPoint other, double share) =>
        new(Position.Lerp(other.Position, share), Normal + (other.Normal - Normal) * share);

    /// <summary>The cosine between the normal and the way to an eye, or 0 where that is only rounding.</summary>
    public double Facing(Vec3 toEye) =>
        Normal.Dot(toEye.Normalized()) is var cosine && Math.Abs(cosine) > 1e-3 ? cosine : 0;
}

/// <summary>A triangle that stands for a curved piece of a solid's face, whose normals are true.</summary>
readonly record struct SolidTriangle(OrientedPoint A, OrientedPoint B, OrientedPoint C)
{
    /// <summary>The most that a side's length times its turn amounts to: eight times the gap to the surface.</summary>
    public double Bulge => Math.Max(BulgeOf(A, B), Math.Max(BulgeOf(B, C), BulgeOf(C, A)));

    OrientedPoint this[int corner] => (corner % 3) switch { 0 => A, 1 => B, _ => C };

    /// <summary>A placed triangle, unless its mesh is no solid's or its corners lack normals.</summary>
    public static SolidTriangle? Of(Mesh mesh, int triangle, Transform transform)
    {
        if (mesh.SolidFaces.IsEmpty || mesh.Normals.IsEmpty)
            return null;
        var forNormals = transform.ForNormals();
        OrientedPoint Corner(int corner)
        {
            int vertex = mesh.Triangles[3 * triangle + corner];
            return new(
                transform.Apply(Point3.From(mesh.Positions[vertex])),
                forNormals.Apply(Vec3.From(mesh.Normals[vertex])).Normalized());
        }

        var solid = new SolidTriangle(Corner(0), Corner(1), Corner(2));
        bool hasNormals = solid.A.Normal != default && solid.B.Normal != default && solid.C.Normal != default;
        return hasNormals && double.IsFinite(solid.Bulge) ? solid : null;
    }

    /// <summary>The unit normal at a point of the triangle.</summary>
    public Vec3 NormalAt(Point3 point)
    {
        var weights = WeightsOf(point);
        return (A.Normal * weights.X + B.Normal * weights.Y + C.Normal * weights.Z).Normalized();
    }

    /// <summary>
    /// About where the true surface is over a point: half way to the corners' tangent planes, which is exact for a
    /// parabola (Boubekeur and Alexa, "Phong tessellation", 2008).
    /// </summary>
    public Point3 OnSurface(OrientedPoint point)
    {
        var weights = WeightsOf(point.Position);
        double Below(OrientedPoint corner) => corner.Normal.Dot(corner.Position - point.Position);
        return point.Position + point.Normal * (weights.Dot(new(Below(A), Below(B), Below(C))) / 2);
    }

    /// <summary>
    /// Where the true surface turns away from an eye: the zero line of n · v, taken as linear across the triangle
    /// (Hertzmann and Zorin, "Illustrating smooth surfaces", 2000). Unlike the triangles' edges, it does not zigzag.
    /// </summary>
    public (OrientedPoint From, OrientedPoint To)? Outline(Func<Point3, Vec3> toEye)
    {
        var facings = Facings(toEye);
        Span<OrientedPoint> zeros = stackalloc OrientedPoint[3];
        int count = 0;
        for (int corner = 0; corner < 3; corner++)
        {
            double here = facings[corner];
            double next = facings[(corner + 1) % 3];

            // Going from front to back gives both triangles at a side the very same point.
            if (here == 0)
                zeros[count++] = this[corner];
            else if (here > 0 && next < 0)
                zeros[count++] = this[corner].Lerp(this[corner + 1], here / (here - next));
            else if (here < 0 && next > 0)
                zeros[count++] = this[corner + 1].Lerp(this[corner], next / (next - here));
        }

        return count == 2 ? (zeros[0], zeros[1]) : null;
    }

    static double BulgeOf(OrientedPoint from, OrientedPoint to) =>
        Math.Abs((to.Normal - from.Normal).Dot(to.Position - from.Position));

    /// <summary>A point's barycentric weights.</summary>
    Vec3 WeightsOf(Point3 point)
    {
        double Area(OrientedPoint from, OrientedPoint to) => (from.Position - point).Cross(to.Position - point).Length;
        var areas = new Vec3(Area(B, C), Area(C, A), Area(A, B));
        return areas == default ? Vec3.UnitX : areas / (areas.X + areas.Y + areas.Z);
    }

    Vec3 Facings(Func<Point3, Vec3> toEye) =>
        new(A.Facing(toEye(A.Position)), B.Facing(toEye(B.Position)), C.Facing(toEye(C.Position)));
}
