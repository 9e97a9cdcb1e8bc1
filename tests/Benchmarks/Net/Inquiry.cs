namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>A member with the question that is put to it: the keys of the analysis, and how to judge what comes back.</summary>
internal sealed class Inquiry
{
    private readonly int seed;

    public Inquiry(Features features, Draws draws, double unit = 1, Func<string, string>? rename = null)
    {
        Features = features;
        Member = new(features, draws, unit, rename);
        Asked = Draws.Rounded(Member.Probability);
        Promise = new(features.Method.Family, features.Cost, Member.IsFlat(Member.AllLoads), Effort.TargetCov(features));
        seed = draws.Seed();
    }

    public Features Features { get; }

    public Member Member { get; }

    /// <summary>The probability at which a quantile is asked for, and that a target or an optimum must have.</summary>
    public double Asked { get; }

    public Promise Promise { get; }

    /// <summary>The solver, as the input of a study.</summary>
    public object Solver => new { solver = Features.Method.Name };

    /// <summary>'auto' on a cheap model must answer. As the mere check of a first-order optimum, it is not what answers.</summary>
    public bool MustBeRight =>
        Features is { Method.Family: Family.Automatic, Cost: Cost.Cheap, Use: not (Use.OptimiseSora or Use.OptimisePma) };

    /// <summary>The keys of an analysis that puts the question. A study changes or adds some.</summary>
    public Dictionary<string, object?> Keys(params (string Key, object? Value)[] changes)
    {
        var keys = new Dictionary<string, object?>
        {
            ["solver"] = Features.Method.Name,
            ["event"] = Features.Question == Question.Event ? "fails" : null,
            ["response"] = Features.Question == Question.Event ? null : Member.Response,
            ["levels"] = Features.Question == Question.Level ? new[] { Member.Level } : null,
            ["probabilities"] = Features.Question == Question.Quantile ? new[] { Asked } : null,
            ["set"] = Member.SetOf(Member.AllLoads),
            ["targetCov"] = Promise.TargetCov,
            ["maxEvaluations"] = Effort.Budget(Features),
            ["seed"] = seed,
        };
        foreach (var (key, value) in changes)
        {
            keys[key] = value;
        }

        return keys;
    }

    public string Problem(params (string Key, object? Value)[] changes) => Member.ToJson((Case.Analysis, Keys(changes)));

    /// <summary>The answer of the analysis alone: a probability, or the value of a quantile.</summary>
    public (double Value, Interval? Interval) Read(AnalysisResult result) => Features.Question switch
    {
        Question.Event => (result.Probability ?? double.NaN, result.Interval),
        Question.Level => (result.AtLevel(Member.Level)?.Probability ?? double.NaN, result.AtLevel(Member.Level)?.Interval),
        _ => (result.QuantileAt(Asked) ?? double.NaN, null),
    };

    /// <summary>The answer in one row of a sweep.</summary>
    public (double Value, Interval? Interval) ReadSweep(AnalysisResult result, int row)
    {
        var table = result.Tables["sweep"];
        var heading = Features.Question switch { Question.Event => "probability", Question.Level => "P(", _ => "value at" };
        var hasInterval = Features.Question == Question.Event && table.Columns.Contains("lower")
            && !double.IsNaN(Cell(table, row, "lower"));
        return (Cell(table, row, heading), hasInterval ? new(Cell(table, row, "lower"), Cell(table, row, "upper")) : null);
    }

    /// <summary>The number in the first column whose heading starts so.</summary>
    public static double Cell(ResultTable table, int row, string heading) =>
        table.Rows[row][table.Columns.ToList().FindIndex(column => column.StartsWith(heading, StringComparison.Ordinal))];

    /// <summary>A quantile is judged by the true probability at its value, so that all three questions have the same tolerance.</summary>
    /// <param name="answer">The answer to the question.</param>
    /// <param name="result">The result that holds it.</param>
    /// <param name="truthAt">The true probability that the reserve is below a level.</param>
    public Comparison Compare((double Value, Interval? Interval) answer, AnalysisResult result, Func<double, double> truthAt) =>
        Features.Question == Question.Quantile
            ? new(Promise.About(Asked, null, result), truthAt(answer.Value))
            : new(Promise.About(answer.Value, answer.Interval, result), truthAt(Member.Level));
}
