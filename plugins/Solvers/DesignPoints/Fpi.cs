using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>
/// Fast probability integration (Wu and Wirsching 1987): the margin as a quadratic without cross terms in the physical variables,
/// at the design point. Its terms are independent, and they are convolved numerically in place of the paper's fitted normals.
/// </summary>
[Extension("fpi", "Fast probability integration: exact for a margin that is a sum of terms, whatever their distributions.")]
internal sealed class Fpi() : DesignPointSolver("fpi")
{
    // The convolution's grid, in units of the margin's slope at the design point.
    private const int CellsPerUnit = 200;
    private const int HalfWidth = 30 * CellsPerUnit;

    private const double ZStep = 0.002;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        question.RequireAtMost(200, Name, mistakes);
    }

    protected override Estimate Approximate(Margin margin, DesignPointSet designPoints)
    {
        var fits = designPoints.Points.ToDictionary(point => point, point => Fit(margin, point));
        if (fits.Values.Any(terms => terms is null) || designPoints.Points[0].Plane.Beta > 20)
        {
            return designPoints.Union() with { Doubt = "No quadratic could be fitted around the design point. This is FORM's answer. Try 'auto'." };
        }

        var estimate = designPoints.Union(point => Convolve(point, fits[point] ?? []));
        return SurfaceCheck.Confirms(margin, designPoints, Fitted, estimate.Probability) || estimate.Doubt is not null
            ? estimate
            : estimate with { Doubt = "Real evaluations show that the margin is no sum of quadratic terms, which FPI assumes. Try 'sorm' or 'auto'." };

        double Fitted(double[] u) => fits.MinBy(fit => fit.Key.At.Point.DistanceTo(u)) is ({ } point, { } terms)
            ? point.At.Value + terms.Zip(u, (term, coordinate) => term(coordinate)).Sum()
            : double.NaN;
    }

    /// <summary>For each axis, the change of the margin from the design point as a function of u. Null if a value is not finite.</summary>
    private static List<Func<double, double>>? Fit(Margin margin, DesignPoint point)
    {
        var centre = point.At.Point;
        var axes = Enumerable.Range(0, margin.Dimension).ToList();
        var values = margin.At([.. axes.Select(axis => centre.AlongAxis(axis, 1)), .. axes.Select(axis => centre.AlongAxis(axis, -1))]);
        var space = margin.Limit.Space;
        return !values.All(double.IsFinite) ? null : axes.ConvertAll(axis =>
        {
            // A correlated or conditional variable is not independent of the rest, but its u is.
            Func<double, double> physical = !space.Axes[axis].IsCorrelated && space.MarginalOf(axis) is { } marginal ? marginal.ValueAt : u => u;
            return Term(physical, centre[axis], values[axis] - point.At.Value, values[axis + axes.Count] - point.At.Value);
        });
    }

    /// <summary>The parabola through three points. Past a vertex outside those points it stays level, because nothing shows that the margin turns.</summary>
    private static Func<double, double> Term(Func<double, double> physical, double centre, double above, double below)
    {
        var origin = physical(centre);
        var (up, down) = (physical(centre + 1) - origin, physical(centre - 1) - origin);
        var square = (above / up - below / down) / (up - down);
        var linear = above / up - square * up;
        var vertex = -linear / (2 * square);
        var (least, most) = (vertex < down ? vertex : double.NegativeInfinity, vertex > up ? vertex : double.PositiveInfinity);
        return u => Math.Clamp(physical(u) - origin, least, most) is var x && double.IsFinite(square) ? x * (linear + square * x) : 0;
    }

    /// <summary>P(Σ terms &lt; −g). All sums are of positive numbers, so a tiny tail keeps its digits.</summary>
    private static double Convolve(DesignPoint point, List<Func<double, double>> terms)
    {
        var sum = new double[2 * HalfWidth + 1];
        Deposit(sum, point.At.Value / point.At.Slope, 1);
        foreach (var (axis, term) in terms.Index())
        {
            var masses = new double[sum.Length];
            var reach = Math.Abs(point.At.Point[axis]) + 7;
            for (var u = -reach; u <= reach; u += ZStep)
            {
                Deposit(masses, term(u) / point.At.Slope, StandardNormal.Density(u) * ZStep);
            }

            sum = Convolve(sum, masses);
        }

        return sum.Take(HalfWidth).Sum() + 0.5 * sum[HalfWidth];
    }

    private static double[] Convolve(double[] a, double[] b)
    {
        var full = new double[a.Length + b.Length - 1];
        foreach (var (shift, mass) in b.Index().Where(cell => cell.Item > 1e-140))
        {
            TensorPrimitives.MultiplyAdd(a, mass, full.AsSpan(shift, a.Length), full.AsSpan(shift, a.Length));
        }

        // What falls off the grid stays at its edge. Dust is swept out, because denormal numbers are slow.
        var kept = full.Skip(HalfWidth).Take(a.Length).Select(mass => mass > 1e-140 ? mass : 0).ToArray();
        kept[0] += full.Take(HalfWidth).Sum();
        kept[^1] += full.TakeLast(HalfWidth).Sum();
        return kept;
    }

    /// <summary>Shares a mass between the two cells around a value, which keeps the mean.</summary>
    private static void Deposit(double[] cells, double value, double mass)
    {
        var position = Math.Clamp(value * CellsPerUnit + HalfWidth, 0, cells.Length - 1.000001);
        var cell = (int)position;
        cells[cell] += mass * (cell + 1 - position);
        cells[cell + 1] += mass * (position - cell);
    }
}
