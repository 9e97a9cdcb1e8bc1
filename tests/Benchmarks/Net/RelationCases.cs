namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Two ways to put one question, whose answers must agree.</summary>
internal enum Relation
{
    SweepPoint,
    Units,
    Names,
    Complement,
    OrIsMin,
}

/// <summary>Makes the cases that need no truth.</summary>
internal sealed class RelationCases
{
    /// <summary>A repeat has the seed of the analysis alone, so the two may differ only by rounding.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A costly model's surrogate also learns from the sweep's earlier points, so it is another fit, sampled anew to 1 %.</summary>
    private const double SharedRuns = 0.1;

    private readonly Relation relation;
    private readonly Features features;
    private readonly int seed;
    private readonly Draws draws;
    private readonly Inquiry inquiry;

    private RelationCases(Relation relation, Features features, int seed)
    {
        this.relation = relation;
        this.features = features;
        this.seed = seed;
        draws = new(seed, Name);
        inquiry = new(features, draws);
    }

    private string Name => $"relation={relation} {string.Join(' ', features.Values.Skip(1))}";

    /// <summary>Each relation with each solver. The kinds take turns, and the cost and the question are drawn.</summary>
    public static IEnumerable<(Relation Relation, Features Features)> Plan(int seed)
    {
        var draws = new Draws(seed, "relations");
        var kinds = Enum.GetValues<Kind>().Where(kind => kind != Kind.None).ToList();
        var turn = draws.Seed();
        foreach (var relation in Enum.GetValues<Relation>())
        {
            foreach (var method in Method.All)
            {
                Question[] questions = relation switch
                {
                    _ when method.Name == "system-form" => [Question.Event],
                    Relation.SweepPoint => [Question.Event, Question.Level, Question.Quantile],
                    Relation.Units or Relation.Names => [Question.Event, Question.Level],
                    _ => [Question.Event],
                };
                var cost = draws.OneOf(Enum.GetValues<Cost>());
                yield return (relation, new(Use.Alone, method, cost, kinds[turn++ % kinds.Count], Kind.None, draws.OneOf(questions)));
            }
        }
    }

    public static Case For(Relation relation, Features features, int seed)
    {
        var cases = new RelationCases(relation, features, seed);
        return relation switch
        {
            Relation.SweepPoint => cases.SweepPoint(),
            Relation.Units => cases.Restated(unit: cases.draws.OneOf([1e-9, 1e-6, 1e6, 1e9]), rename: null),
            Relation.Names => cases.Restated(unit: 1, rename: Backwards),
            Relation.Complement => cases.Complement(),
            Relation.OrIsMin => cases.OrIsMin(),
            _ => throw new ArgumentOutOfRangeException(nameof(relation)),
        };
    }

    /// <summary>Greek names that sort in the opposite order, which is also the order in which the variables are written.</summary>
    private static string Backwards(string name) => $"σ{'z' - name[0]:00}_{name}";

    private Case Make(string first, string second, Func<AnalysisResult, AnalysisResult, Comparison> compare) =>
        new(relation.ToString(), Name, [first, second], results => [compare(results[0], results[1])]) { MustBeRight = inquiry.MustBeRight };

    private static Claim ClaimOf(Inquiry asked, AnalysisResult result)
    {
        var (value, interval) = asked.Read(result);
        return asked.Promise.About(value, interval, result);
    }

    /// <summary>The member's own design is the sweep's second point, so anything left over from the first would show.</summary>
    private Case SweepPoint()
    {
        double[] design = [Draws.Rounded(inquiry.Member.Design - inquiry.Member.Scatter / 2, digits: 6), inquiry.Member.Design];

        // A sweep's points share one budget, so it must be too large to matter.
        var budget = ("maxEvaluations", features.Method.Samples ? Effort.Budget(features) * 10 : null);
        var sweep = inquiry.Problem(("solver", "sweep"), ("over", new { design }), ("using", inquiry.Solver), budget);
        var sharesRuns = features is { Cost: Cost.Costly, Method.Name: "auto" or "active-learning" };
        return Make(inquiry.Problem(budget), sweep, (alone, swept) =>
            new(Claim.Within(inquiry.ReadSweep(swept, 1).Value, sharesRuns ? SharedRuns : Rounding), inquiry.Read(alone).Value));
    }

    /// <summary>The same draws give the same member, in other units or with other names.</summary>
    private Case Restated(double unit, Func<string, string>? rename)
    {
        var other = new Inquiry(features, new(seed, Name), unit, rename);
        return Make(inquiry.Problem(), other.Problem(), (first, second) => new(ClaimOf(other, second), ClaimOf(inquiry, first)));
    }

    /// <summary>1 − P(not A) is compared with P(A), since a sum near 1 would hide any error of a small probability.</summary>
    private Case Complement() => Make(inquiry.Problem(), inquiry.Problem(("event", "not fails")), (fails, holds) =>
    {
        Interval? interval = holds.Interval is { } known ? new(1 - known.Upper, 1 - known.Lower) : null;
        return new(inquiry.Promise.About(1 - holds.Probability, interval, holds), ClaimOf(inquiry, fails));
    });

    /// <summary>A second mode, about as likely as the first, shares the strength with it. The least of two margins is not flat.</summary>
    private Case OrIsMin()
    {
        var member = inquiry.Member;
        var std = Draws.Rounded(member.Scatter * draws.Between(1, 2));
        var excess = Law.Gaussian(0, double.Hypot(std, member.Scatter)).ExceededWith(member.Probability * draws.Between(0.5, 1));
        member.MoreVariables["wear"] = new { distribution = "normal", mean = Draws.Rounded(member.Design - excess), std };
        member.MoreEvents["worn"] = $"{member.Strength} < wear";
        var tree = inquiry.Problem(("event", "fails or worn"));
        var least = inquiry.Problem(("event", $"min({member.Response} - level, {member.Strength} - wear) < 0"));
        var promise = inquiry.Promise with { IsFlat = false };
        return Make(tree, least, (first, second) =>
            new(promise.About(second.Probability, second.Interval, second), ClaimOf(inquiry, first)));
    }
}
