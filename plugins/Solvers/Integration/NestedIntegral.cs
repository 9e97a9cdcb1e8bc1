namespace ReliabilityFramework.Solvers.Integration;

/// <summary>The integral over one axis after another, within the ball outside which nothing matters.</summary>
internal sealed class NestedIntegral
{
    /// <summary>A region that is thinner than this along the inner axis is missed, unless the margin dips towards it.</summary>
    private const double ScanStep = 0.5;

    /// <summary>Fifteen nodes then lie about a fifth of a standard deviation apart.</summary>
    private const double PanelWidth = 3;

    private readonly LimitFunction limit;
    private readonly BasicEventLine? basicEvents;
    private readonly double[] direction;
    private readonly int[] outerAxes;
    private readonly double tolerance;
    private readonly double negligible;
    private readonly double radius;

    /// <param name="limit">The margin.</param>
    /// <param name="basicEvents">Its tree, if that has basic events, which are then no axes of the integral.</param>
    /// <param name="axes">The axes to integrate over, the inner one last.</param>
    /// <param name="tolerance">The relative error allowed.</param>
    /// <param name="expected">A guess of the probability.</param>
    public NestedIntegral(LimitFunction limit, BasicEventLine? basicEvents, int[] axes, double tolerance, double expected)
    {
        this.limit = limit;
        this.basicEvents = basicEvents;
        this.tolerance = tolerance;
        direction = new double[limit.Dimension].AlongAxis(axes[^1], 1);
        outerAxes = axes[..^1];
        negligible = 0.1 * tolerance * expected;
        radius = Math.Min(Integration.Reach, Math.Sqrt(2 * IncompleteGamma.UpperQuantile(axes.Length / 2.0, negligible)));
    }

    public bool HasSeenFailedEvaluations { get; private set; }

    /// <summary>Whether the evaluations ran out, so that the integral means nothing.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>The probability of failures and failed evaluations, or of the latter alone, and an estimate of its error.</summary>
    public (double Value, double Error) Integrate(bool onlyUnknown = false) => Over(0, new double[limit.Dimension], negligible, onlyUnknown);

    private (double Value, double Error) Over(int depth, double[] point, double allowed, bool onlyUnknown)
    {
        var half = Math.Sqrt(Math.Max(radius * radius - point.Dot(point), 1));
        IsCutShort |= limit.Left == 0;
        if (IsCutShort)
        {
            return (0, 0);
        }

        if (depth == outerAxes.Length)
        {
            return (AlongLine(new(point, direction), half, allowed, onlyUnknown), 0);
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
            var inner = Over(depth + 1, start.AlongAxis(outerAxes[depth], u), allowed / (2 * half * density), onlyUnknown);
            innerError = Math.Max(innerError, density * inner.Error);
            return density * inner.Value;
        }
    }

    private double AlongLine(Line line, double half, double allowed, bool onlyUnknown)
    {
        var steps = (int)Math.Ceiling(half / (outerAxes.Length <= 1 && !limit.IsCostly ? ScanStep / 4 : ScanStep));
        double[] grid = [.. Enumerable.Range(-steps, 2 * steps + 1).Select(step => half * step / steps)];
        if (basicEvents is not null)
        {
            return basicEvents.Integrate(line, grid, tolerance, allowed, Counted);
        }

        var stretches = LineScan.FindThinToo(limit, line, grid, 0.003 * tolerance);
        HasSeenFailedEvaluations |= stretches.Exists(stretch => stretch.IsUnknown);
        return stretches.Where(stretch => stretch.IsUnknown || !onlyUnknown).Sum(stretch => StandardNormal.Between(stretch.From, stretch.To));

        double Counted(double probability)
        {
            HasSeenFailedEvaluations |= double.IsNaN(probability);
            return double.IsNaN(probability) ? 1 : onlyUnknown ? 0 : probability;
        }
    }
}
