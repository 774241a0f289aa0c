using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Interchange;

static class TexturePlacing
{
    /// <summary>A map's transform, whose v runs down, from one in the XY plane of a file whose v runs up.</summary>
    public static Matrix3x2 From(Transform placing)
    {
        var flip = Transform.Scale(1, -1, 1).Then(Transform.Translate(0, 1, 0));
        var (u, v, _, origin) = flip.Then(placing).Then(flip);
        var matrix = new Matrix3x2((float)u.X, (float)u.Y, (float)v.X, (float)v.Y, (float)origin.X, (float)origin.Y);
        bool isFinite = float.IsFinite(matrix.M11 + matrix.M12 + matrix.M21 + matrix.M22 + matrix.M31 + matrix.M32);
        return isFinite ? matrix : Matrix3x2.Identity;
    }
}
