using System.Xml.Linq;

namespace Pure.Benchmarks;

/// <summary>Groups of horizontal bars on a logarithmic scale.</summary>
static class BarChart
{
    const int Width = 760, Left = 130, Right = 690, Top = 40, Bar = 12, Gap = 12, Line = 16;

    static readonly XNamespace Ns = "http://www.w3.org/2000/svg";
    static readonly string[] Colors = ["#a9cbee", "#4c8fd6", "#1c3f6e"];

    public static string Svg(string[] captions, string[] series, IReadOnlyList<(string Name, double[] Values)> rows)
    {
        var powers = rows.SelectMany(row => row.Values).Select(Math.Log10).ToList();
        var (least, most) = ((int)Math.Floor(powers.Min() - 0.1), (int)Math.Ceiling(powers.Max()));
        double X(double power) => Math.Round(Left + (Right - Left) * (power - least) / (most - least), 1);
        int pitch = series.Length * Bar + Gap, bottom = Top + rows.Count * pitch;
        int height = bottom + (captions.Length + 2) * Line;

        var svg =
            Element("svg", ("width", Width), ("height", height), ("font-family", "sans-serif"), ("font-size", 11));
        svg.Add(Box(0, 0, Width, height, "#fff"));
        foreach (var (index, name) in series.Index())
            svg.Add(Box(Left + 150 * index, 12, Bar, Bar, Colors[index]), Text(Left + 150 * index + 18, 22, name));
        for (int power = least; power <= most; power++)
        {
            svg.Add(Box(X(power), Top - Gap / 2, 1, bottom - Top, "#ddd"));
            svg.Add(Text(X(power), bottom + Gap / 2, $"{Math.Pow(10, power):#,0.###}", "middle"));
        }

        foreach (var (row, (name, values)) in rows.Index())
        {
            svg.Add(Text(Left - 10, Top + row * pitch + (pitch - Gap) / 2 + 4, name, "end"));
            foreach (var (index, value) in values.Index())
            {
                var (end, y) = (X(Math.Log10(value)), Top + row * pitch + index * Bar);
                svg.Add(Box(Left, y, Math.Round(end - Left, 1), Bar - 1, Colors[index]));
                svg.Add(Text(end + 4, y + Bar - 2, value < 10 ? $"{value:F1}" : $"{value:N0}"));
            }
        }

        svg.Add(captions.Select((caption, index) => Text(Width / 2, bottom + (index + 2) * Line, caption, "middle")));
        return $"{svg}\n";
    }

    static XElement Box(double x, double y, double width, double height, string color) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", color));

    static XElement Text(double x, double y, string text, string anchor = "start") =>
        new(Ns + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("text-anchor", anchor), text);

    static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Ns + name, attributes.Select(each => new XAttribute(each.Name, each.Value)));
}
