using System.Globalization;
using System.Text;
using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>An SVG picture, in pixels from its top left. It has no ids and no styles, so many can stand in one page.</summary>
internal sealed class Drawing(double width, double height)
{
    public const string Ink = "#1f2933";
    public const string Faint = "#5f6b7a";
    public const string Rule = "#dde2e8";
    public const string Blue = "#1f66b0";
    public const string PaleBlue = "#d9e7f6";
    public const string Orange = "#d1600f";
    public const string PaleOrange = "#fcebdc";
    public const string White = "#fff";

    private readonly StringBuilder shapes = new();

    public double Width => width;

    public static string Points(IEnumerable<(double X, double Y)> points) => "M" + string.Join('L', points.Select(point => $"{N(point.X)} {N(point.Y)}"));

    public static string N(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    public void Path(string data, string stroke, string fill = "none", double weight = 1, double opacity = 1) => shapes.Append(
        CultureInfo.InvariantCulture,
        $"""<path d="{data}" stroke="{stroke}" fill="{fill}" stroke-width="{weight}" stroke-linejoin="round" opacity="{opacity}"/>""");

    public void Line(double x1, double y1, double x2, double y2, string stroke, double weight = 1) =>
        Path(Points([(x1, y1), (x2, y2)]), stroke, weight: weight);

    public void Box(double x, double y, double across, double down, string fill, string stroke = "none", double corner = 0) => shapes.Append(
        CultureInfo.InvariantCulture,
        $"""<rect x="{N(x)}" y="{N(y)}" width="{N(across)}" height="{N(down)}" rx="{corner}" fill="{fill}" stroke="{stroke}"/>""");

    public void Circle(double x, double y, double radius, string fill, string stroke = "none") =>
        shapes.Append(CultureInfo.InvariantCulture, $"""<circle cx="{N(x)}" cy="{N(y)}" r="{radius}" fill="{fill}" stroke="{stroke}"/>""");

    /// <summary>One line, centred on y. What passes the most letters is cut, and shown when pointed at.</summary>
    public void Text(double x, double y, string text, TextStyle style, int most = 200)
    {
        var hint = text.Length > most ? $"<title>{Markup.Xml(Markup.Shortened(text, 500))}</title>" : "";
        var turn = style.IsUpright ? $""" transform="rotate(-90 {N(x)} {N(y)})" """ : " ";
        shapes.Append(CultureInfo.InvariantCulture, $"""<text x="{N(x)}" y="{N(y + 0.35 * style.Size)}" font-size="{style.Size}" fill="{style.Colour}" """)
            .Append(CultureInfo.InvariantCulture, $"""font-weight="{(style.IsBold ? 700 : 400)}"{turn}text-anchor="{style.Anchor}">""")
            .Append(CultureInfo.InvariantCulture, $"{Markup.Xml(Markup.Shortened(text, most))}{hint}</text>");
    }

    public string ToSvg(string description) =>
        $"""<svg xmlns="http://www.w3.org/2000/svg" width="{N(width)}" height="{N(height)}" viewBox="0 0 {N(width)} {N(height)}" role="img" """
        + $"""aria-label="{Markup.Xml(description)}" font-family="Helvetica, Arial, sans-serif"><rect width="100%" height="100%" fill="#fff"/>{shapes}</svg>""";
}

internal sealed record TextStyle(string Anchor = "middle", double Size = 11, string Colour = Drawing.Ink, bool IsBold = false, bool IsUpright = false);
