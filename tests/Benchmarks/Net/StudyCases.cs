using static System.FormattableString;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Makes the case for one combination of features: the problem of its study, and the comparison with the truth.</summary>
internal sealed class StudyCases
{
    // By the manual, an optimum that carries a warning may miss its target by half, or be this much safer than asked.
    private const double WarnedMiss = 1.5;
    private const double WarnedWaste = 5;

    /// <summary>The point of an outer loop's distribution that is asked for.</summary>
    private const double OuterQuantile = 0.8;

    private const double OuterCov = 0.05;

    private readonly Features features;
    private readonly Draws draws;
    private readonly Inquiry inquiry;
    private readonly Member member;

    private StudyCases(Features features, int seed)
    {
        this.features = features;
        draws = new(seed, features.ToString());
        inquiry = new(features, draws);
        member = inquiry.Member;
    }

    private string InnerAnswer => features.Question switch
    {
        Question.Event => "inner.probability",
        Question.Level => "inner.cdf",
        _ => "inner.quantile",
    };

    public static Case For(Features features, int seed)
    {
        var cases = new StudyCases(features, seed);
        return features.Use switch
        {
            Use.Alone => cases.Alone(),
            Use.Sweep => cases.Sweep(),
            Use.Target => cases.Target(),
            Use.OptimiseRia => cases.Optimise("ria"),
            Use.OptimiseSora => cases.Optimise("sora"),
            Use.OptimisePma => cases.Optimise("pma"),
            Use.Nested => cases.Nested(),
            Use.OuterLoop => cases.OuterLoop(),
            Use.Tree => cases.Tree(),
            Use.TreeLeaves => cases.TreeLeaves(),
            _ => throw new ArgumentOutOfRangeException(nameof(features)),
        };
    }

    private Case Make(string problem, Func<AnalysisResult, IEnumerable<Comparison>> compare) =>
        new(features.Use.ToString(), features.ToString(), [problem], results => compare(results[0])) { MustBeRight = inquiry.MustBeRight };

    /// <summary>A design that is some standard deviations of the strength away from the member's own.</summary>
    private double DesignOff(double lower, double upper) =>
        Draws.Rounded(member.Design + member.Scatter * draws.Between(lower, upper), digits: 6);

    private Case Alone() => Make(
        inquiry.Problem(), result => [inquiry.Compare(inquiry.Read(result), result, level => member.ProbabilityAt(member.Design, level))]);

    private Case Sweep()
    {
        double[] design = [DesignOff(-0.6, -0.3), DesignOff(0.1, 0.3)];
        var problem = inquiry.Problem(("solver", "sweep"), ("over", new { design }), ("using", inquiry.Solver));
        return Make(problem, result => design.Select(
            (value, row) => inquiry.Compare(inquiry.ReadSweep(result, row), result, level => member.ProbabilityAt(value, level))));
    }

    /// <summary>The true probability at the design that was found must be the one that was asked for.</summary>
    private Case Target()
    {
        double[] between = [DesignOff(-1, -0.5), DesignOff(0.3, 0.6)];
        var problem = inquiry.Problem(
            ("solver", "target"), ("vary", "design"), ("probability", inquiry.Asked), ("between", between), ("using", inquiry.Solver));
        return Make(problem, result => [new(inquiry.Promise.About(inquiry.Asked, result.Interval, result), TruthAtDesignOf(result))]);
    }

    /// <summary>
    /// The least design that meets a constraint has exactly the constraint's probability. With ria, the solver under test steers the
    /// search. The other methods are of first order themselves, and it checks their optimum.
    /// </summary>
    private Case Optimise(string method)
    {
        var isRia = features.Use == Use.OptimiseRia;
        var promise = isRia ? inquiry.Promise : inquiry.Promise with { Family = Family.DesignPoint };
        var problem = inquiry.Problem(
            ("solver", "optimise"),
            ("event", null),
            ("vary", new { design = new[] { DesignOff(-1.5, -1), DesignOff(0.5, 1) } }),
            ("minimise", "design"),
            ("constraints", new { safe = new { @event = "fails", probability = TargetOfOptimum } }),
            ("method", method),
            (isRia ? "using" : "check", inquiry.Solver));
        return Make(problem, result =>
        {
            var claim = promise.About(TargetOfOptimum, null, result);
            var lower = Warns(result, "holds the design back") ? claim.Value / WarnedWaste : claim.Value;
            var upper = Warns(result, "misses its target") ? claim.Value * WarnedMiss : claim.Value;
            return [new(claim.OrWithin(new(claim.Value, lower, upper)), TruthAtDesignOf(result))];
        });

        static bool Warns(AnalysisResult result, string words) =>
            result.Warnings.Any(text => text.Contains(words, StringComparison.Ordinal));
    }

    /// <summary>The search starts from the member's own design, so the optimum is put a little below that.</summary>
    private double TargetOfOptimum => Draws.Rounded(member.ProbabilityAt(member.Design - member.Scatter / 2, member.Level));

    private double TruthAtDesignOf(AnalysisResult result) => member.ProbabilityAt(result.Values["design"], member.Level);

    /// <summary>A tornado solves the inner analysis for a low, a middle and a high shift. A given shift is so much less design.</summary>
    private Case Nested()
    {
        string[] given = ["shift"];
        var outer = new Dictionary<string, object?> { ["solver"] = "tornado", ["response"] = InnerAnswer };
        var problem = member.ToJson(("inner", inquiry.Keys(("given", given))), (Case.Analysis, outer));
        var demand = member.DemandOf(member.AllLoads.Where(load => load != member.Shift));
        return Make(problem, result =>
        {
            var table = result.Tables["tornado"];
            (string Column, double Shift)[] points =
                [("atLow", Inquiry.Cell(table, 0, "low")), ("atMedians", 0), ("atHigh", Inquiry.Cell(table, 0, "high"))];
            return points.Select(point => inquiry.Compare(
                (Inquiry.Cell(table, 0, point.Column), null), result, level => demand.Above(member.Design - point.Shift - level)));
        });
    }

    /// <summary>
    /// The shift and the variable of the first kind are outer, and the partner is inner. The mean of the inner probability is the
    /// member's own. The inner probability rises with the outer load, so its quantile is its value at that load's quantile.
    /// </summary>
    private Case OuterLoop()
    {
        var outer = member.AllLoads.Where(IsOuter).ToList();
        var inner = member.AllLoads.Except(outer).ToList();
        var isQuantile = features.Question == Question.Quantile;
        var innerKeys = inquiry.Keys(("given", outer.ConvertAll(load => load.Name)), ("set", Member.SetOf(inner)));
        if (isQuantile)
        {
            innerKeys["event"] = "fails";
            innerKeys["response"] = null;
            innerKeys["probabilities"] = null;
        }

        var outerKeys = new Dictionary<string, object?>
        {
            ["solver"] = "outer-loop",
            ["probability"] = isQuantile ? "inner.probability" : InnerAnswer,
            ["probabilities"] = isQuantile ? new[] { OuterQuantile } : null,
            ["set"] = Member.SetOf(outer),
            ["targetCov"] = OuterCov,
            ["maxEvaluations"] = Effort.OuterBudget(features),
            ["seed"] = draws.Seed(),
        };
        var promise = inquiry.Promise with { IsFlat = Member.IsFlat(inner) };
        var outerLoad = outer.Select(load => load.Law).Aggregate((sum, law) => sum.Plus(law)).ExceededWith(1 - OuterQuantile);
        var quantile = member.DemandOf(inner).Above(member.Design - member.Level - outerLoad);
        return Make(member.ToJson(("inner", innerKeys), (Case.Analysis, outerKeys)), result =>
        {
            var mean = new Comparison(promise.AboutOuterLoop(result.Probability, result.Interval, result), member.Probability);
            return isQuantile ? [mean, new(QuantileOf(result, promise), quantile)] : [mean];
        });
    }

    /// <summary>A correlated load stays inside with the strength. A conditional one is outer only together with its parent.</summary>
    private bool IsOuter(Load load) => load == member.Shift || features.Kind switch
    {
        Kind.Correlated => false,
        Kind.Conditional => features.Partner != Kind.Correlated,
        _ => load.Kind == features.Kind,
    };

    private static Claim QuantileOf(AnalysisResult result, Promise promise)
    {
        var table = result.Tables["cdf"];
        var row = table.Rows.ToList().FindIndex(cells => cells[0] == OuterQuantile);
        var interval = new Interval(Inquiry.Cell(table, row, "lower"), Inquiry.Cell(table, row, "upper"));
        return promise.AboutOuterLoop(result.QuantileAt(OuterQuantile), interval, result);
    }

    /// <summary>The solver takes the whole tree.</summary>
    private Case Tree()
    {
        var truth = AddGuardAndSpare();
        var problem = inquiry.Problem(("event", "(fails and guard) or spare"));
        return Make(problem, result => [new(inquiry.Promise.About(result.Probability, result.Interval, result), truth)]);
    }

    /// <summary>'fault-tree' takes the tree, and the solver its two limit states. The second has P = Φ((mean − limit) / std).</summary>
    private Case TreeLeaves()
    {
        var others = AddGuardAndSpare();
        var wear = new { distribution = "normal", mean = draws.Between(1, 2), std = draws.Between(0.1, 0.3) };
        var share = draws.Between(0.1, 0.3);
        var limit = Draws.Rounded(Law.Gaussian(wear.mean, wear.std).ExceededWith(member.Probability * share), digits: 6);
        member.MoreVariables["wear"] = wear;
        member.MoreEvents["worn"] = Invariant($"wear > {limit}");
        var truth = Either(others, Law.Tail((limit - wear.mean) / wear.std));
        var problem = inquiry.Problem(
            ("solver", "fault-tree"), ("event", "(fails and guard) or spare or worn"), ("leaves", inquiry.Solver));
        return Make(problem, result => [new(inquiry.Promise.About(result.Probability, result.Interval, result), truth)]);
    }

    /// <returns>The probability of (fails and guard) or spare, in which all three are independent.</returns>
    private double AddGuardAndSpare()
    {
        var guard = draws.Between(0.3, 0.7);
        var spare = Draws.Rounded(member.Probability * draws.Between(0.1, 0.3));
        member.MoreEvents["guard"] = new { probability = guard };
        member.MoreEvents["spare"] = new { probability = spare };
        return Either(member.Probability * guard, spare);
    }

    private static double Either(double a, double b) => a + b - a * b;
}
