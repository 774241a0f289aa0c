using FsCheck;
using FsCheck.Fluent;
using Pure.Tests;
using static Pure.Tests.StepBuilder;

namespace Pure.Properties;

/// <summary>The ways in which CAD programs write a surface of revolution.</summary>
enum SurfaceSpelling { Analytic, Revolution, BSpline }

/// <summary>The ways in which they bound a face that goes all the way round.</summary>
enum Seams { None, One, Halves }

/// <summary>A line or an arc of a profile, with X for the radius and Y for the height.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Turn">In radians, counter-clockwise.</param>
sealed record Contour(Point2 From, Point2 To, double Turn)
{
    public double Radius => From.DistanceTo(To) / 2 / Math.Sin(Math.Abs(Turn) / 2);

    public Point2 Center => Beside(0.5 / Math.Tan(Turn / 2));

    /// <summary>Where the tangents at its ends meet.</summary>
    public Point2 Corner => Beside(-0.5 * Math.Tan(Turn / 2));

    /// <summary>The area that it sweeps, by Pappus's theorem on many short pieces.</summary>
    public double Area => Enumerable.Range(0, 200)
        .Sum(i => At(i / 200.0).DistanceTo(At((i + 1) / 200.0)) * 2 * Math.PI * At((i + 0.5) / 200).X);

    public bool StaysOffAxis => Enumerable.Range(1, 49).All(i => At(i / 50.0).X > 0.01);

    public Point2 At(double share)
    {
        if (Turn == 0)
            return From.Lerp(To, share);
        double angle = Math.Atan2(From.Y - Center.Y, From.X - Center.X) + share * Turn;
        return new(Center.X + Radius * Math.Cos(angle), Center.Y + Radius * Math.Sin(angle));
    }

    /// <summary>From a point to its whole line or circle.</summary>
    public double DistanceTo(Point2 p) =>
        Turn == 0 ? Math.Abs(Point2.Turn(From, To, p)) / From.DistanceTo(To) : Math.Abs(p.DistanceTo(Center) - Radius);

    Point2 Beside(double chords) =>
        new((From.X + To.X) / 2 - (To.Y - From.Y) * chords, (From.Y + To.Y) / 2 + (To.X - From.X) * chords);
}

/// <summary>
/// A solid turned about Z from a profile that starts and ends on that axis. Its faces are planes, cylinders, cones and
/// all kinds of torus, with apexes and poles, and its true shape is easily measured.
/// </summary>
sealed record TurnedSolid(Contour[] Profile, SurfaceSpelling Spelling, Seams Seams, double StartAngle)
{
    public static Gen<TurnedSolid> Any =>
        from count in Gen.Choose(1, 4)
        from radii in Gen.Choose(2, 9).ArrayOf(count)
        from rises in Gen.Choose(0, 6).ArrayOf(count + 1)
        from turns in Gen.Elements(0, 0, 0, 0.4, 1, 2, -0.4).ArrayOf(count + 1)
        from spelling in Gen.Elements(Enum.GetValues<SurfaceSpelling>())
        from seams in Gen.Elements(Enum.GetValues<Seams>())
        from start in Gen.Elements(0, 0, 1, Math.PI, 4.5)
        let points = Enumerable.Range(0, count + 2)
            .Select(i => new Point2(i == 0 || i > count ? 0 : radii[i - 1], rises.Take(i).Sum() + i / 2)).ToArray()
        let contours = turns.Select((turn, i) => new Contour(points[i], points[i + 1], turn)).ToArray()
        where contours.All(contour => contour.From != contour.To && contour.StaysOffAxis)
        select new TurnedSolid(contours, spelling, seams, start);

    public Contour ContourOf(int face) => Profile[Seams == Seams.Halves ? face / 2 : face];

    public override string ToString() =>
        $"{Spelling} {Seams} {StartAngle} {string.Join(' ', Profile.Select(contour => (contour.To, contour.Turn)))}";

    /// <summary>Each contour gives one face, or two halves.</summary>
    public string ToStep()
    {
        var step = new StepBuilder();
        double[] angles = Seams == Seams.Halves ? [StartAngle, StartAngle + Math.PI] : [StartAngle];
        string?[] Rims(Point2 p) => [.. angles.Select((angle, i) => p.X == 0 ? null
            : step.Edge(At(p, angle), At(p, angles[(i + 1) % angles.Length]), step.Circle(p.X, new(0, 0, p.Y))))];
        List<string> faces = [];
        var below = Rims(Profile[0].From);
        foreach (var contour in Profile)
        {
            var above = Rims(contour.To);
            string[] seams = Array.ConvertAll(angles, angle =>
                step.Edge(At(contour.From, angle), At(contour.To, angle), Curve(step, contour, angle)));
            var (surface, sameSense) = Surface(step, contour);
            for (int i = 0; i < angles.Length; i++)
            {
                string? top = above[i] is null ? null : $"-{above[i]}";
                string?[][] loops = Seams == Seams.None
                    ? [[below[i]], [top]]
                    : [[below[i], seams[(i + 1) % seams.Length], top, $"-{seams[i]}"]];
                var bounds = loops.Where(loop => loop is not [null]).Select(loop => step.Loop(loop.OfType<string>()));
                faces.Add(step.Face(surface, sameSense, bounds));
            }

            below = above;
        }

        return step.With(step.Solid(faces));
    }

    static Point3 At(Point2 p, double angle) => new(p.X * Math.Cos(angle), p.X * Math.Sin(angle), p.Y);

    static string Curve(StepBuilder step, Contour contour, double angle)
    {
        if (contour.Turn == 0)
            return step.Line(At(contour.From, angle), At(contour.To, angle));
        var radial = At(new(1, 0), angle) - Point3.Origin;
        string axes = step.Axes(At(contour.Center, angle), radial.Cross(Vec3.UnitZ) * Math.Sign(contour.Turn), radial);
        return step.Add($"CIRCLE('',{axes},{contour.Radius})");
    }

    static (string Surface, bool SameSense) Analytic(StepBuilder step, Contour contour)
    {
        var (from, to, turn) = contour;
        if (turn != 0)
        {
            var center = contour.Center;
            string axes = step.Axes(new(0, 0, center.Y));
            return (step.Add($"TOROIDAL_SURFACE('',{axes},{center.X},{contour.Radius})"), turn > 0);
        }

        if (from.Y == to.Y)
            return (step.Plane(from.Y), to.X < from.X);
        double angle = Math.Atan((to.X - from.X) / (to.Y - from.Y));
        return (step.Add($"CONICAL_SURFACE('',{step.Axes(new(0, 0, from.Y))},{from.X},{angle})"), true);
    }

    /// <summary>Four rational quarter circles, swept along one rational arc (The NURBS Book, section 8.5).</summary>
    static string BSpline(StepBuilder step, Contour contour)
    {
        Point2[] profile = [contour.From, contour.Corner, contour.To];
        double Weight(int eighth) => eighth % 2 == 0 ? 1 : Math.Sqrt(0.5);
        string Grid(Func<int, int, string> cell) =>
            List(Enumerable.Range(0, 9).Select(i => List(Enumerable.Range(0, 3).Select(j => cell(i, j)))));
        string points = Grid((i, j) => step.Point(At(new(profile[j].X / Weight(i), profile[j].Y), i * Math.PI / 4)));
        double[] profileWeights = [1, Math.Cos(contour.Turn / 2), 1];
        string weights = Grid((i, j) => FormattableString.Invariant($"{Weight(i) * profileWeights[j]}"));
        return step.Add(
            $"""
            (B_SPLINE_SURFACE(2,2,{points},.UNSPECIFIED.,.T.,.F.,.F.)
            B_SPLINE_SURFACE_WITH_KNOTS((3,2,2,2,3),(3,3),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.)
            RATIONAL_B_SPLINE_SURFACE({weights}))
            """);
    }

    (string Surface, bool SameSense) Surface(StepBuilder step, Contour contour)
    {
        if (Spelling != SurfaceSpelling.Revolution)
            return Spelling == SurfaceSpelling.Analytic ? Analytic(step, contour) : (BSpline(step, contour), true);
        string axis = step.Add($"AXIS1_PLACEMENT('',{step.Point(default)},$)");
        return (step.Add($"SURFACE_OF_REVOLUTION('',{Curve(step, contour, angle: 2)},{axis})"), true);
    }
}
