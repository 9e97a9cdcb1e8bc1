using System.Globalization;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>
/// Measures how coarse printing makes one model: the distance in standard normal space over which each number that it is given, or
/// gives, changes by its last digit. A number that has never changed says nothing.
/// </summary>
internal sealed class RoundingGauge
{
    /// <summary>Between points that are closer, a slope would itself be rounding.</summary>
    private const double LeastDistance = 0.01;

    /// <summary>Rounding to half a standard deviation adds 2 % to the variance.</summary>
    private const double CoarsestField = 0.5;

    /// <summary>A fixed number that loses more than this part of itself is another number.</summary>
    private const double LargestPartLost = 0.1;

    private Quantity[] quantities = [];
    private double[]? lastPoint;

    public double Distance => quantities.Where(quantity => quantity.Slope > 0).Select(quantity => quantity.Quantum / quantity.Slope).DefaultIfEmpty().Max();

    /// <summary>The placeholders whose last digit is so coarse that the program does not get their scatter.</summary>
    public IEnumerable<string> CoarseFields =>
        quantities.Where(quantity => quantity.Scatter > 0 && quantity.Quantum > CoarsestField * quantity.Scatter)
            .Select(coarse => coarse.Text)
            .OfType<string>();

    /// <summary>The placeholders that have never changed, and whose format loses much of their value.</summary>
    public IEnumerable<string> LostFields =>
        quantities.Where(quantity => quantity.Scatter == 0 && quantity.PartLost > LargestPartLost).Select(lost => lost.Text).OfType<string>();

    public void Add(double[] point, IReadOnlyList<(string Text, double Exact, double Written)> fields, IReadOnlyList<double> outputs)
    {
        quantities = lastPoint is null ? [.. Enumerable.Range(0, fields.Count + outputs.Count).Select(_ => new Quantity())] : quantities;
        var distance = Math.Sqrt(point.Zip(lastPoint ?? [], (now, before) => (now - before) * (now - before)).Sum());
        foreach (var (quantity, (text, exact, written)) in quantities.Zip(fields))
        {
            quantity.Text = text;
            quantity.MoveTo(exact, distance);
            quantity.PartLost = FieldFormat.PartLost(exact, written);
            quantity.Quantum = Math.Max(quantity.Quantum, 2 * Math.Abs(written - exact));
        }

        foreach (var (quantity, value) in quantities.Skip(fields.Count).Zip(outputs).Where(output => double.IsNormal(output.Second)))
        {
            quantity.MoveTo(value, distance);
            quantity.NoteDigits(value);
        }

        lastPoint = point;
    }

    private sealed class Quantity
    {
        private double? last;
        private Interval range = new(double.PositiveInfinity, double.NegativeInfinity);
        private int mostDigits;
        private int mostDecimals = int.MinValue;

        /// <summary>A placeholder's expression; null for an output.</summary>
        public string? Text { get; set; }

        /// <summary>About one standard deviation, from a gradient or from a sample.</summary>
        public double Scatter => Math.Max(Slope, (range.Upper - range.Lower) / 5);

        public double Slope { get; private set; }

        public double Quantum { get; set; }

        public double PartLost { get; set; }

        public void MoveTo(double value, double distance)
        {
            Slope = distance >= LeastDistance && last is { } before ? Math.Max(Slope, Math.Abs(value - before) / distance) : Slope;
            range = new(Math.Min(range.Lower, value), Math.Max(range.Upper, value));
            last = value;
        }

        /// <summary>A program prints either so many digits or so many decimals. The reading that it does not follow gives the smaller quantum.</summary>
        public void NoteDigits(double value)
        {
            var parts = Math.Abs(value).ToString("E13", CultureInfo.InvariantCulture).Split('E');
            var digits = parts[0].TrimEnd('0').Length - 1;
            var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
            mostDigits = Math.Max(mostDigits, digits);
            mostDecimals = Math.Max(mostDecimals, digits - 1 - exponent);
            Quantum = Math.Pow(10, Math.Max(exponent + 1 - mostDigits, -mostDecimals));
        }
    }
}
