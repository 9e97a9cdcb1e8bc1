namespace ReliabilityFramework.Solvers.Integration;

/// <summary>The integral over one axis after another, within the ball outside which nothing matters.</summary>
internal sealed class NestedIntegral
{
    /// <summary>A region that is thinner than this along the inner axis is missed, unless the margin dips towards it.</summary>
    private const double ScanStep = 0.5;

    /// <summary>Fifteen nodes then lie about a fifth of a standard deviation apart.</summary>
    private const double PanelWidth = 3;

    private readonly LimitFunction limit;
    private readonly double[] direction;
    private readonly int[] outerAxes;
    private readonly double tolerance;
    private readonly double negligible;
    private readonly double radius;

    public NestedIntegral(LimitFunction limit, int innerAxis, double tolerance, double expected, double reach)
    {
        this.limit = limit;
        this.tolerance = tolerance;
        direction = new double[limit.Dimension].AlongAxis(innerAxis, 1);
        outerAxes = [.. Enumerable.Range(0, limit.Dimension).Where(axis => axis != innerAxis)];
        negligible = 0.1 * tolerance * expected;
        radius = Math.Min(reach, Math.Sqrt(2 * IncompleteGamma.UpperQuantile(limit.Dimension / 2.0, negligible)));
    }

    public bool HasSeenFailedEvaluations { get; private set; }

    /// <summary>The probability of the stretches that count, and an estimate of its error.</summary>
    public (double Value, double Error) Integrate(Func<Stretch, bool> counts) => Over(0, new double[limit.Dimension], negligible, counts);

    private (double Value, double Error) Over(int depth, double[] point, double allowed, Func<Stretch, bool> counts)
    {
        var half = Math.Sqrt(Math.Max(radius * radius - point.Dot(point), 1));
        if (depth == outerAxes.Length)
        {
            return (AlongLine(point, half, counts), 0);
        }

        var panels = (int)Math.Ceiling(2 * half / PanelWidth);
        var (value, error, innerError) = (0.0, 0.0, 0.0);
        for (var panel = 0; panel < panels; panel++)
        {
            var from = half * (2.0 * panel / panels - 1);
            var (part, partError) = Quadrature.Integrate(Integrand, point, from, from + 2 * half / panels, 0.3 * tolerance, allowed / panels);
            (value, error) = (value + part, error + partError);
        }

        return (value, error + innerError);

        double Integrand(double[] start, double u)
        {
            // An inner integral may be the rougher, the less its place weighs.
            var density = StandardNormal.Density(u);
            var inner = Over(depth + 1, start.AlongAxis(outerAxes[depth], u), allowed / (2 * half * density), counts);
            innerError = Math.Max(innerError, density * inner.Error);
            return density * inner.Value;
        }
    }

    private double AlongLine(double[] point, double half, Func<Stretch, bool> counts)
    {
        var steps = (int)Math.Ceiling(half / (limit.Dimension <= 2 && !limit.IsCostly ? ScanStep / 4 : ScanStep));
        double[] grid = [.. Enumerable.Range(-steps, 2 * steps + 1).Select(step => half * step / steps)];
        var stretches = LineScan.FindThinToo(limit, new(point, direction), grid, 0.003 * tolerance);
        HasSeenFailedEvaluations |= stretches.Exists(stretch => stretch.IsUnknown);
        return stretches.Where(counts).Sum(stretch => StandardNormal.Between(stretch.From, stretch.To));
    }
}
