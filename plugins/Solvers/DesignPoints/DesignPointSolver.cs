using ReliabilityFramework.Solvers.Responses;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A method that approximates one smooth limit state around its design points.</summary>
internal abstract class DesignPointSolver(string name) : LimitSolver
{
    private const string Band = "Failure is a narrow band, which ends just behind the design point, so this is too high. Use 'auto'.";
    private const string Unscanned =
        "Further regions of failure were sought only along the axes of the design point. Set 'scan', or use 'auto', to look wider.";

    [Input("The number of random points with which to look for further regions of failure, beside a probe in each direction", Minimum = 0, Maximum = 1e6)]
    public int Scan { get; set; }

    protected string Name => name;

    public override void Check(IQuestion question, IMistakes mistakes) => question.RequireSmooth(name, mistakes);

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, atOrigin) =>
    {
        var margin = new Margin(rare);
        var designPoints = new MultipleDesignPointSearch(margin, Search).Run(atOrigin, Scan, FromStart(margin));
        rare.Report(designPoints.Union());
        var estimate = designPoints.Points.Count == 0 ? designPoints.Union() : Approximate(margin, designPoints);
        if (estimate.Doubt is null && designPoints.Points is [var nearest, ..] && IsBand(margin, nearest.Plane))
        {
            estimate = estimate with { Doubt = Band };
        }

        return Scan > 0 || rare.Dimension <= 2 ? estimate : estimate with { Notes = estimate.Notes.Add(Unscanned) };
    });

    /// <summary>All that lies behind a plane is taken to fail. If the point that halves its probability is safe, the answer is far too high.</summary>
    private static bool IsBand(Margin margin, HalfSpace plane)
    {
        var halfway = -StandardNormal.Quantile(plane.Probability / 2);
        return double.IsFinite(halfway) && margin.At(plane.Alpha.Times(halfway))[0] > 0;
    }

    /// <summary>The point of a like question from which to start, if there is one.</summary>
    protected static double[]? StartOf(LimitFunction limit) => limit.Options.Start is { } start && start.Count == limit.Dimension ? [.. start] : null;

    protected abstract Estimate Approximate(Margin margin, DesignPointSet designPoints);

    protected virtual SearchOutcome Search(Margin margin, double[] start, double value) => new DesignPointSearch(margin).From(start, value);

    /// <summary>The response along its gradient at the medians.</summary>
    protected override RoughCdf RoughCdf(LimitFunction response)
    {
        var margin = new Margin(response);
        var origin = new double[response.Dimension];
        var centre = margin.Linearise(origin, margin.At(origin)[0]);
        double[] z = centre.IsUsable ? [-3, -1.5, 1.5, 3] : [];
        return new([(0, centre.Value), .. z.Zip(margin.At([.. z.Select(distance => centre.Alpha.Times(-distance))]))], centre.Value);
    }

    private SearchOutcome? FromStart(Margin margin) =>
        StartOf(margin.Limit) is { } start && Search(margin, start, margin.At(start)[0]) is { WhyStopped: null } found ? found : null;
}
