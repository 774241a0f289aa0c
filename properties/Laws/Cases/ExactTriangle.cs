namespace Pure.Properties;

/// <summary>
/// The oracle: a triangle that meets lines of sight by Cramer's rule, in whole numbers that are checked for overflow.
/// It neither clips, divides by w, snaps nor interpolates, and it calls nothing in the library.
/// </summary>
sealed class ExactTriangle
{
    readonly Corner[] corners;

    /// <summary>For each corner, the plane through the eye and the other two, positive on that corner's side.</summary>
    readonly (long X, long Y, long W)[] sides;

    public ExactTriangle(Corner[] corners, bool isPerspective)
    {
        var v = corners.Select(c => isPerspective
            ? (X: (long)c.X * c.Distance, Y: (long)c.Y * c.Distance, W: (long)c.Distance)
            : (c.X, c.Y, W: 1L)).ToArray();
        var crosses = new[] { Cross(v[1], v[2]), Cross(v[2], v[0]), Cross(v[0], v[1]) };
        int sign = Math.Sign(checked(crosses[0].X * v[0].X + crosses[0].Y * v[0].Y + crosses[0].W * v[0].W));
        this.corners = corners;
        sides = [.. crosses.Select(side => (side.X * sign, side.Y * sign, side.W * sign))];
    }

    /// <summary>A sample on an edge counts as if it lay a hair to the right, and a far finer hair lower.</summary>
    public bool Covers(int x, int y)
    {
        for (int i = 0; i < 3; i++)
        {
            if ((Side(i, x, y) is not 0 and var side ? side : sides[i].X != 0 ? sides[i].X : sides[i].Y) <= 0)
                return false;
        }

        return true;
    }

    /// <summary>Whether a line of sight meets the triangle's plane before the eye.</summary>
    public bool Faces(int x, int y) => Total(x, y) > 0;

    /// <summary>
    /// A corner's share in the point of the plane that shows at a sample. Only the last division rounds.
    /// </summary>
    public double Weight(int corner, int x, int y) => (double)Side(corner, x, y) / Total(x, y);

    public double Distance(int x, int y) => (double)(Share(0, x, y) + Share(1, x, y) + Share(2, x, y)) / Total(x, y);

    static (long X, long Y, long W) Cross((long X, long Y, long W) a, (long X, long Y, long W) b) =>
        checked((a.Y * b.W - a.W * b.Y, a.W * b.X - a.X * b.W, a.X * b.Y - a.Y * b.X));

    long Side(int corner, int x, int y) => checked(sides[corner].X * x + sides[corner].Y * y + sides[corner].W);

    Int128 Share(int corner, int x, int y) => (Int128)Side(corner, x, y) * corners[corner].Distance;

    long Total(int x, int y) => checked(Side(0, x, y) + Side(1, x, y) + Side(2, x, y));
}
