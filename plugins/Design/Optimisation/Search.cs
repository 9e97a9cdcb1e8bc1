namespace ReliabilityFramework.Design.Optimisation;

internal enum Approach
{
    /// <summary>The reliability-index approach: each constraint's beta is found at each design.</summary>
    Ria,

    /// <summary>The performance-measure approach: each margin's quantile at the target is found (Tu, Choi and Park 1999).</summary>
    Pma,

    /// <summary>Deterministic optimisations at fixed points of normal space, in turn with searches for those (Du and Chen 2004).</summary>
    Sora,
}

/// <summary>One optimisation. Its functions are the objective, each constraint's excess over its target, and each requirement's margin.</summary>
internal sealed class Search(Optimiser problem, IAnalysis analysis)
{
    private const int MostCycles = 20;
    private const double RoughTolerance = 0.05;

    /// <summary>The beta of an event that was never seen.</summary>
    private const double Unseen = 10;

    private readonly List<Constraint> constraints = [.. problem.Constraints.Values];
    private readonly IReadOnlyList<double>?[] points = new IReadOnlyList<double>?[problem.Constraints.Count];
    private readonly AnalysisResult?[] latest = new AnalysisResult?[problem.Constraints.Count];

    public List<double[]> History { get; } = [];

    /// <summary>What each constraint's last inner analysis gave.</summary>
    public IReadOnlyList<AnalysisResult?> Latest => latest;

    /// <summary>Why the problem cannot take the last design that was tried; null if it can.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The trials' warnings are dropped. This evaluates the objective once more, so that the result has those of the optimum.</summary>
    public void Confirm(double[] x) => Evaluate(analysis.Given(problem.DesignAt(x)).ValuesOf([problem.Objective, .. problem.Require]), null, 1);

    public Optimum Run(Approach approach, bool isCoarse)
    {
        var (step, tolerance) = isCoarse ? (1e-2, 1e-3) : (approach == Approach.Ria ? 1e-4 : 1e-6, 1e-5);
        if (approach == Approach.Ria)
        {
            return Finish(new Sqp(x => All(x, Index), step, tolerance) { Accepted = Record }.Minimise(problem.Start(analysis)), Index);
        }

        // By the envelope theorem, a quantile's gradient is the margin's at its fixed point.
        if (approach == Approach.Pma)
        {
            return Finish(new Sqp(x => All(x, Quantile), step, tolerance) { Accepted = Record, Nearby = x => All(x, AtPoint) }.Minimise(
                problem.Start(analysis)), Quantile);
        }

        var found = new Optimum(problem.Start(analysis), [], [], IsSettled: false);
        for (var cycle = 0; cycle < MostCycles; cycle++)
        {
            var (before, values) = (found.Point, All(found.Point, Quantile));
            Record(before, values);

            // The first cycle's points are those of the starting design, so its optimum need only be rough.
            found = new Sqp(x => All(x, AtPoint), step, cycle == 0 && constraints.Count > 0 ? RoughTolerance : tolerance).Minimise(before, values);
            if (cycle > 0 && found.Point.Zip(before, (now, then) => Math.Abs(now - then)).Max() <= Math.Max(3e-4, 3 * tolerance))
            {
                Record(found.Point, found.Values);
                return found;
            }
        }

        return found with { IsSettled = false };
    }

    /// <summary>The last evaluation may have been a rejected trial, so the inner analyses are those of the answer only after this.</summary>
    private Optimum Finish(Optimum found, Func<IQuestion, int, double> measure)
    {
        All(found.Point, measure);
        return found;
    }

    private void Record(double[] x, double[] values)
    {
        History.Add([History.Count, problem.Sign * values[0], .. problem.DesignAt(x).Values, analysis.Evaluations]);
        analysis.Report(new() { Status = AnalysisStatus.NotConverged, Values = problem.DesignAt(x) });
    }

    private double[] All(double[] x, Func<IQuestion, int, double> measure)
    {
        IQuestion design;
        try
        {
            design = analysis.Given(problem.DesignAt(x)).With(analysis.Options with { IsInner = true });
            Refusal = null;
        }
        catch (ArgumentException exception)
        {
            Refusal = exception.Message;
            return [.. Enumerable.Repeat(double.NaN, 1 + constraints.Count + problem.Require.Count)];
        }

        var plain = Evaluate(Trial(design.ValuesOf([problem.Objective, .. problem.Require])), null, 1 + problem.Require.Count);
        return [problem.Sign * plain[0], .. constraints.Select((_, i) => measure(design, i)), .. plain.Skip(1).Select(margin => -margin)];
    }

    private double Index(IQuestion design, int i)
    {
        var question = design.About(constraints[i].Event).With(design.Options with { Start = points[i] });
        var result =
            Remember(i, analysis.Solve(question, problem.Using ?? Optimiser.Solver(analysis, question.Event?.Nodes.Count > 1 ? "system-form" : "form")));
        return Math.Min(result.Beta ?? result.Probability switch { 0 => Unseen, 1 => -Unseen, _ => double.NaN }, 40) - constraints[i].Target;
    }

    private double Quantile(IQuestion design, int i)
    {
        var probability = StandardNormal.Cdf(-constraints[i].Target);
        var options = design.Options with { Start = points[i], Probabilities = [probability], IsVerifiedLater = true };
        var result = Remember(i, analysis.Solve(design.ValuesOf(constraints[i].Event).With(options), Optimiser.Solver(analysis, "form")));
        return result.QuantileAt(probability) ?? double.NaN;
    }

    private static IQuestion Trial(IQuestion question) => question.With(question.Options with { IsVerifiedLater = true });

    private double AtPoint(IQuestion design, int i) => Evaluate(Trial(design.ValuesOf(constraints[i].Event)), points[i], 1)[0];

    private AnalysisResult Remember(int i, AnalysisResult result)
    {
        points[i] = result.StandardDesignPoint ?? points[i];
        return latest[i] = result;
    }

    /// <summary>A question's formulas at one point, or at the medians.</summary>
    private double[] Evaluate(IQuestion question, IReadOnlyList<double>? point, int formulas)
    {
        var values = new double[formulas];
        analysis.Evaluate(question, 1, Place, Read);
        return values;

        void Place(IBlock block)
        {
            for (var axis = 0; axis < question.Space.Axes.Count; axis++)
            {
                block.Coordinates(axis)[0] = point?.ElementAtOrDefault(axis) ?? 0;
            }
        }

        void Read(IBlock block)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = block.Margins(i)[0];
            }
        }
    }
}
