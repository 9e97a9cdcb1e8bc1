using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>
/// A problem with a known answer. Its reserve is a normal strength, whose mean is the constant 'design', less some loads.
/// It fails if the reserve is below the constant 'level'.
/// </summary>
internal sealed class Member
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly Features features;
    private readonly Loads maker;
    private readonly Func<string, string> rename;
    private readonly List<Load> loads = [];

    /// <summary>The law of design − reserve.</summary>
    private readonly Law demand;

    /// <param name="features">The kinds of its variables. The solver and the study decide how rare failure may be.</param>
    /// <param name="draws">The case's numbers.</param>
    /// <param name="unit">A factor on every strength and load.</param>
    /// <param name="rename">Gives the variables other names.</param>
    public Member(Features features, Draws draws, double unit = 1, Func<string, string>? rename = null)
    {
        this.features = features;
        this.rename = rename ?? (name => name);
        Scatter = Draws.Rounded(unit * draws.Between(5, 30));
        Level = Draws.Rounded(Scatter * draws.Between(1, 4));

        // An outer loop's mean settles in a few hundred samples only if the outer loads scatter less than the strength.
        maker = new(draws, Scatter, size: features.Use == Use.OuterLoop ? Scatter / 2 : Scatter);
        if (features.Use is Use.Nested or Use.OuterLoop)
        {
            Shift = maker.Shift("shift");
            loads.Add(Shift);
        }

        var isPlain = features.Method.Family == Family.PlainSampler;
        var stateWeight = isPlain ? 1e-4 : draws.LogBetween(1e-7, 1e-4);
        var componentWeight = isPlain ? draws.LogBetween(1e-2, 3e-2) : draws.LogBetween(1e-5, 1e-2);
        var beta = isPlain ? draws.Between(1.3, 2) : draws.Between(2, features.Use == Use.OuterLoop ? 3 : 5);
        AddLoads(stateWeight, componentWeight);

        // Where there is a rare state or component, failure is a little rarer than it is, so that it holds most of the risk.
        var probability = features.Has(Kind.RareState) ? stateWeight * draws.Between(0.3, 0.6)
            : features.Has(Kind.Mixture) ? componentWeight * draws.Between(0.3, 0.6)
            : Law.Tail(beta);
        demand = DemandOf(loads);
        Design = Draws.Rounded(Level + demand.ExceededWith(probability), digits: 6);
    }

    /// <summary>The standard deviation of the strength.</summary>
    public double Scatter { get; }

    public double Level { get; }

    public double Design { get; }

    /// <summary>The variable that a nested analysis is given.</summary>
    public Load? Shift { get; }

    public IReadOnlyList<Load> AllLoads => loads;

    /// <summary>The loads that the reserve names. A conditional one carries the last of the others within it.</summary>
    public IEnumerable<Load> DirectLoads => loads.Where(load => !features.Has(Kind.Conditional) || load != loads[^2]);

    public string Strength => rename("strength");

    /// <summary>The reserve, as an analysis names it.</summary>
    public string Response => features.Cost == Cost.Costly ? "reserve.result" : "reserve";

    public double Probability => ProbabilityAt(Design, Level);

    /// <summary>The entries that a study adds to the problem's variables and events.</summary>
    public Dictionary<string, object> MoreVariables { get; } = [];

    public Dictionary<string, object> MoreEvents { get; } = [];

    /// <summary>The 'set' that fixes any of these loads, or null.</summary>
    public static Dictionary<string, double>? SetOf(IEnumerable<Load> loads) =>
        loads.FirstOrDefault(load => load.FixedAt is not null) is { FixedAt: { } value } found ? new() { [found.Name] = value } : null;

    /// <summary>Whether the limit state over these loads is a plane in standard normal space, in each discrete state.</summary>
    public static bool IsFlat(IEnumerable<Load> loads) => !loads.Any(load => load.Kind is Kind.Mixture or Kind.Truncated);

    /// <summary>P(reserve ≤ level) = P(demand ≥ design − level).</summary>
    public double ProbabilityAt(double design, double level) => demand.Above(design - level);

    /// <summary>The sum of some loads, and of the part of the strength's scatter that no correlated load explains.</summary>
    public Law DemandOf(IEnumerable<Load> some)
    {
        var explained = loads.Sum(load => load.Correlation * load.Correlation);
        return some.Aggregate(Law.Gaussian(0, Scatter * Math.Sqrt(1 - explained)), (sum, load) => sum.Plus(load.Law));
    }

    /// <summary>The problem file, with the analyses and with the event 'fails'. Keys whose value is null are left out.</summary>
    public string ToJson(params (string Name, Dictionary<string, object?> Keys)[] analyses)
    {
        var variables = new SortedDictionary<string, object>(MoreVariables, StringComparer.Ordinal)
        {
            [Strength] = new { distribution = "normal", mean = "design", std = Scatter },
        };
        foreach (var load in loads)
        {
            variables.Add(load.Name, load.Definition);
        }

        var formula = string.Join(" - ", [Strength, .. DirectLoads.Select(load => load.Expression)]);
        object reserve = features.Cost == Cost.Costly ? new { type = PassThrough.Name, value = formula, cost = "costly" } : formula;
        var correlated = loads.Find(load => load.Kind == Kind.Correlated);

        // Between two normals both kinds mean the same. Pearson's is converted anew for each inner solution, which slows an outer loop.
        var kind = features.Use == Use.OuterLoop ? "normal" : "pearson";
        var problem = new
        {
            constants = new { design = Design, level = Level },
            variables,
            correlations = correlated is null ? null : new[] { new object[] { Strength, correlated.Name, correlated.Correlation, kind } },
            models = new { reserve },
            events = new Dictionary<string, object>(MoreEvents) { ["fails"] = $"{Response} < level" },
            analyses = analyses.ToDictionary(one => one.Name, one => one.Keys.Where(key => key.Value is not null).ToDictionary()),
        };
        return JsonSerializer.Serialize(problem, Plain);
    }

    /// <summary>The rare loads are sized against those before them, and the conditional one takes the last as its mean.</summary>
    private void AddLoads(double stateWeight, double componentWeight)
    {
        (Kind Kind, Func<Load> Make)[] recipes =
        [
            (Kind.Normal, () => maker.Normal(rename("load"))),
            (Kind.Lognormal, () => maker.Lognormal(rename("wind"))),
            (Kind.Correlated, () => maker.Correlated(rename("heat"))),
            (Kind.Discrete, () => maker.Discrete(rename("cargo"))),
            (Kind.Truncated, () => maker.Truncated(rename("pressure"))),
            (Kind.Fixed, () => maker.Fixed(rename("preload"))),
            (Kind.Mixture, () => maker.Mixture(rename("flaw"), componentWeight, DemandOf(loads))),
            (Kind.RareState, () => maker.RareState(rename("state"), stateWeight, DemandOf(loads))),
        ];
        foreach (var recipe in recipes.Where(recipe => features.Has(recipe.Kind)))
        {
            loads.Add(recipe.Make());
        }

        if (features is { Kind: Kind.Conditional, Partner: Kind.None })
        {
            loads.Add(maker.Normal(rename("centre")));
        }

        if (features.Has(Kind.Conditional))
        {
            loads.Add(maker.Conditional(rename("gust"), loads[^1]));
        }
    }
}
