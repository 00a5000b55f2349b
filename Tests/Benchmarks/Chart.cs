using System.Xml.Linq;

namespace Sickle.Benchmarks;

/// <summary>Draws ratios as bars on a logarithmic axis, which start from the line where the two are equal.</summary>
internal static class Chart
{
    private const int Width = 640;
    private const int RowHeight = 22;
    private const int Top = 48;
    private const int Parity = 330;
    private const int PixelsPerDoubling = 90;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Save(string path, IEnumerable<(string Name, double Ratio)> ratios)
    {
        var rows = ratios.OrderBy(row => row.Ratio).ToList();
        var bottom = Top + (rows.Count * RowHeight);
        Element(
            "svg",
            ("width", Width), ("height", bottom + 28), ("font-family", "sans-serif"), ("font-size", 13)).With(
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            Text(12, 24, "start", "Sickle's time as a multiple of Chez Scheme's (less is faster)"),
            new[] { 0.25, 0.5, 1, 2, 4, 8 }.Select(tick => new[]
            {
                Bar(X(tick), Top - 4, 1, bottom - Top + 4, tick == 1 ? "#444" : "#ddd"),
                Text(X(tick), bottom + 16, "middle", $"{tick}"),
            }),
            rows.Select((row, i) => Row(row.Name, row.Ratio, Top + (i * RowHeight)))).Save(path);
    }

    private static XElement[] Row(string name, double ratio, int y) =>
    [
        Text(12, y + 13, "start", name),
        Bar(Math.Min(X(ratio), Parity), y, Math.Abs(X(ratio) - Parity), RowHeight - 6, ratio <= 1 ? "#2a7ab0" : "#d9822b"),
        Text(X(ratio) + (ratio <= 1 ? -5 : 5), y + 13, ratio <= 1 ? "end" : "start", $"{ratio:F2}"),
    ];

    private static int X(double ratio) => Parity + (int)Math.Round(PixelsPerDoubling * Math.Log2(Math.Clamp(ratio, 0.2, 8)));

    private static XElement Bar(int x, int y, int width, int height, string colour) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", colour));

    private static XElement Text(int x, int y, string anchor, string text) =>
        Element("text", ("x", x), ("y", y), ("text-anchor", anchor)).With(text);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement element, params object[] content)
    {
        element.Add(content);
        return element;
    }
}
