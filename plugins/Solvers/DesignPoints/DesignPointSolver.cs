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

    /// <summary>Whether to keep design points that add nothing to this limit's own probability.</summary>
    public bool KeepsFarPoints { get; init; }

    protected string Name => name;

    protected override StateSplit Split => StateSplit.All;

    public override void Check(IQuestion question, IMistakes mistakes) => question.RequireSmooth(name, mistakes);

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report) =>
        HasStates(response) ? DescribeByStates(response, report) : base.Describe(response, report);

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, atOrigin) =>
    {
        var margin = new Margin(rare);
        var designPoints = new MultipleDesignPointSearch(margin, Search, KeepsFarPoints).Run(atOrigin, Scan, FromStart(margin));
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

    protected override RoughCdf RoughCdf(LimitFunction response) => Responses.RoughCdf.AlongGradient(response);

    private SearchOutcome? FromStart(Margin margin) =>
        StartOf(margin.Limit) is { } start && Search(margin, start, margin.At(start)[0]) is { WhyStopped: null } found ? found : null;
}
