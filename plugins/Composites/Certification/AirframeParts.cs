namespace ReliabilityFramework.Composites.Certification;

/// <summary>A way in which the material fails, such as compression or shear.</summary>
internal sealed class Mode : IValidatable
{
    [Input("The design allowable, as a stress or a strain", Above = 0)]
    public required double Allowable { get; set; }

    [Input("The distribution of the sound material's strength, in the same unit")]
    public required IDistribution Strength { get; set; }

    [Input("For each defect or damage, the factor on the strength; 1 for those left out", Above = 0, Maximum = 1)]
    public IReadOnlyDictionary<string, double> Factors { get; set; } = new Dictionary<string, double>();

    [Input("Temperatures, rising, at which the next three are given; they are linear between, and constant beyond")]
    public IReadOnlyList<double> Temperatures { get; set; } = [];

    [Input("The factor on the strength when dry", Above = 0)]
    public IReadOnlyList<double>? Dry { get; set; }

    [Input("The factor when saturated; the dry one if absent", Above = 0)]
    public IReadOnlyList<double>? Wet { get; set; }

    [Input("The factor on the stress, for thermal stress", Above = 0)]
    public IReadOnlyList<double>? Thermal { get; set; }

    public static double Along(IReadOnlyList<double> xs, IReadOnlyList<double>? ys, double x) =>
        ys is null ? 1 : Interpolation.Clamped(xs, ys, x);

    public static bool IsRising(IReadOnlyList<double> values) => values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>Whether the strength falls, or the stress rises, from one of the temperatures to another.</summary>
    public bool Worsens(int from, int to)
    {
        return Change(Dry) < 0 || Change(Wet) < 0 || Change(Thermal) > 0;

        double Change(IReadOnlyList<double>? factors) => factors?.Count == Temperatures.Count ? factors[to] - factors[from] : 0;
    }

    public void Validate(IMistakes mistakes)
    {
        if (!IsRising(Temperatures) || new[] { Dry, Wet, Thermal }.Any(list => list is not null && (list.Count != Temperatures.Count || list.Count == 0)))
        {
            mistakes.Add("'temperatures' must rise, and 'dry', 'wet' and 'thermal' need one value for each.", nameof(Temperatures));
        }
        else if (Temperatures.Count > 0 && (Dry ?? Wet ?? Thermal) is null)
        {
            mistakes.Add("a mode's 'temperatures' need 'dry', 'wet' or 'thermal' factors. Give some, or leave them out.", nameof(Temperatures));
        }
    }
}

internal sealed class Location
{
    [Input("The component that it belongs to")]
    public string Component { get; set; } = "";

    [Input("Its area, in the unit of the rates", Above = 0)]
    public required double Area { get; set; }

    [Input("Its thickness, for the moisture", Above = 0)]
    public double? Thickness { get; set; }

    [Input("Its margin of safety in each mode that can fail there", Above = -1)]
    public required IReadOnlyDictionary<string, double> Margins { get; set; }

    [Input("The factor on its strength for bearing and bypass", Above = 0, Maximum = 1)]
    public double Bearing { get; set; } = 1;
}

/// <summary>A gust that shifts a flight's largest load, by a size that is uniform between two limits.</summary>
internal sealed class Gust
{
    [Input("Its probability in a flight", Minimum = 0, Maximum = 1)]
    public required double Probability { get; set; }

    [Input("The part of the gusts that act downward", Minimum = 0, Maximum = 1)]
    public double Down { get; set; }

    [Input("Its least size", Minimum = 0)]
    public required double Lower { get; set; }

    [Input("Its largest", Minimum = 0)]
    public required double Upper { get; set; }

    public IEnumerable<(double Shift, double Weight)> Shifts =>
        Nodes.Over(Lower, Upper, 5)
            .SelectMany(size => new[] { (size.At, size.Weight * Probability * (1 - Down)), (-size.At, size.Weight * Probability * Down) })
            .Append((0, 1 - Probability));
}

/// <summary>The most likely part of saturation, by age and thickness, from a diffusion analysis.</summary>
internal sealed class Moisture : IValidatable
{
    [Input("Ages in flight hours, rising", Minimum = 0)]
    public required IReadOnlyList<double> Ages { get; set; }

    [Input("Thicknesses, rising", Above = 0)]
    public required IReadOnlyList<double> Thicknesses { get; set; }

    [Input("For each thickness, the part at each age", Minimum = 0, Maximum = 1)]
    public required IReadOnlyList<IReadOnlyList<double>> Fractions { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (!Mode.IsRising(Ages) || !Mode.IsRising(Thicknesses) || Ages.Count * Thicknesses.Count == 0
            || Fractions.Count != Thicknesses.Count || Fractions.Any(row => row.Count != Ages.Count))
        {
            mistakes.Add("'ages' and 'thicknesses' must rise, and 'fractions' needs a list for each thickness, with a value for each age.");
        }
    }

    /// <summary>A triangular distribution from 0 to 1 stands in for the report's "triflex", which it does not define.</summary>
    public IEnumerable<(double At, double Weight)> At(double age, double thickness)
    {
        var mode = Mode.Along(Thicknesses, [.. Fractions.Select(row => Mode.Along(Ages, row, age))], thickness);
        return
        [
            .. Nodes.Over(0, 1, 8).Select(node => (node.At * mode, 2 * node.At * mode * node.Weight)),
            .. Nodes.Over(0, 1, 8).Select(node => (1 - node.At * (1 - mode), 2 * node.At * (1 - mode) * node.Weight)),
        ];
    }
}

internal static class Nodes
{
    /// <summary>Gauss and Legendre's points for a mean over a range.</summary>
    public static IEnumerable<(double At, double Weight)> Over(double from, double to, int count)
    {
        var rule = new MathNet.Numerics.Integration.GaussLegendreRule(0, 1, from == to ? 2 : count);
        return from == to ? [(from, 1)] : rule.Abscissas.Zip(rule.Weights, (at, weight) => (double.Lerp(from, to, at), weight));
    }
}
