using ReliabilityFramework.Numerics;
using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>Places values along an axis, from 0 to 1. A value that it cannot show has the place NaN.</summary>
internal sealed class Scale
{
    private readonly Func<double, double> stretch;
    private readonly double from;
    private readonly double to;
    private readonly List<double> values;

    private Scale(Func<double, double> stretch, double least, double most, IEnumerable<double> ticks)
    {
        this.stretch = stretch;
        (from, to) = (stretch(least), stretch(most));
        var inside = ticks.Where(tick => PlaceOf(tick) is >= -1e-9 and <= 1 + 1e-9).ToList();
        values = inside;
        var digits = Enumerable.Range(3, 13).FirstOrDefault(count => inside.DistinctBy(tick => Numbers.Brief(tick, count)).Count() == inside.Count, 15);
        var isShort = inside.Exists(tick => Numbers.Brief(tick, digits).Contains('e'));
        Ticks = inside.ConvertAll(
            tick => (PlaceOf(tick), isShort && tick is not (0 or (>= 0.01 and <= 1)) ? Exponential(tick, digits) : Numbers.Brief(tick, digits)));
    }

    public List<(double Place, string Label)> Ticks { get; }

    /// <summary>Logarithmic if the values are positive and span more than a factor; otherwise linear.</summary>
    public static Scale For(IEnumerable<double> values, int ticks, double logBeyond = 300)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var least = finite.Where(value => value > 0).DefaultIfEmpty().Min();
        return finite.Min() > 0 && finite.Max() > logBeyond * least ? Logarithmic(least, finite.Max(), ticks) : Linear(finite.Min(), finite.Max(), ticks);
    }

    public static Scale Linear(double least, double most, int ticks, bool isRounded = true)
    {
        var pad = most - least > 1e-12 * Math.Abs(most) ? 0 : Math.Max(0.05 * Math.Abs(most), most == 0 ? 1 : 0);
        (least, most) = (Math.Max(least - pad, -1e307), Math.Min(most + pad, 1e307));
        var decade = Math.Pow(10, Math.Floor(Math.Log10((most - least) / ticks)));
        var step = decade * ((double[])[1, 2, 5, 10]).FirstOrDefault(factor => (most - least) / (factor * decade) <= ticks, 10);
        var (first, last) = (Math.Floor(least / step + 1e-9), Math.Ceiling(most / step - 1e-9));
        var marks = Enumerable.Range(0, ticks + 3).Select(index => (first + index) * step);
        return isRounded ? new(value => value, first * step, last * step, marks) : new(value => value, least, most, marks);
    }

    public static Scale Probability(IEnumerable<double> probabilities)
    {
        var tails = probabilities.Where(p => p is > 0 and < 1).Append(0.1).Append(0.9).ToList();
        var decades = (int)Math.Ceiling(-Math.Log10(Math.Min(tails.Min(), 1 - tails.Max())) - 1e-6);
        var small = Enumerable.Range(1, decades)
            .Where(power => decades <= 4 || power % (decades / 5 + 1 + decades / 12) == 0)
            .Select(power => Math.Pow(10, -power));
        return new(StandardNormal.Quantile, 0.6 * tails.Min(), 1 - 0.6 * (1 - tails.Max()), [.. small, 0.5, .. small.Where(p => p > 1e-9).Select(p => 1 - p)]);
    }

    public static Scale Weibull(IEnumerable<double> probabilities)
    {
        var inside = probabilities.Where(p => p is > 0 and < 1).Append(0.1).Append(0.9).ToList();
        double[] marks = [1e-9, 1e-6, 1e-4, 0.001, 0.01, 0.1, 0.3, 0.632, 0.9, 0.999];
        return new(p => Math.Log(-Elementary.Log1p(-p)), 0.6 * inside.Min(), 1 - 0.6 * (1 - inside.Max()), marks);
    }

    /// <summary>Logarithmic, with ticks between the powers of ten where those are few.</summary>
    public static Scale Decades(IEnumerable<double> values, int mostDecades, int ticks)
    {
        var positive = values.Where(value => value is > 0 and < double.PositiveInfinity).DefaultIfEmpty(1).ToList();
        var (least, most) = (Math.Max(positive.Min(), positive.Max() * Math.Pow(10, -mostDecades)), positive.Max());
        if (most > 30 * least)
        {
            return Logarithmic(least, most, ticks);
        }

        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var marks = most > 5 * least
            ? ((double[])[1, 2, 5, 10, 20, 50, 100, 200]).Select(factor => factor * decade)
            : Linear(least, most, ticks).values;
        return new(Math.Log10, least / 1.03, most * 1.03, marks);
    }

    public double PlaceOf(double value) => (stretch(value) - from) / (to - from) is var place && double.IsFinite(place) ? place : double.NaN;

    private static string Exponential(double value, int digits) =>
        value.ToString($"0.{new string('#', digits - 1)}e+0", System.Globalization.CultureInfo.InvariantCulture).Replace("e+", "e", StringComparison.Ordinal);

    private static Scale Logarithmic(double least, double most, int ticks)
    {
        var (first, last) = ((int)Math.Floor(Math.Log10(least) + 1e-9), (int)Math.Min(Math.Ceiling(Math.Log10(most) - 1e-9), 308));
        var powers = Enumerable.Range(first, last - first + 1).Where(power => power % ((last - first) / (ticks + 1) + 1) == 0);
        return new(Math.Log10, Math.Max(Math.Pow(10, first), double.Epsilon), Math.Pow(10, last), powers.Select(power => Math.Pow(10, power)));
    }
}
