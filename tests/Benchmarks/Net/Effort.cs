namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>How much work a case may ask for, so that the whole net takes minutes. Most solvers run with their defaults.</summary>
internal static class Effort
{
    /// <summary>A sampler that has a rare state to find by chance, or many problems to solve, is asked for less precision.</summary>
    public static double? TargetCov(Features features) => features switch
    {
        { Method.Samples: false } or { Use: Use.OptimiseSora or Use.OptimisePma } => null,
        { Method.Family: Family.PlainSampler } when features.Has(Kind.RareState) => 0.1,
        { Use: Use.OuterLoop } => 0.1,
        { Method.Name: "subset" } when features.Has(Kind.RareState) => 0.1,
        { Use: Use.OptimiseRia or Use.Target, Method.Name: "subset" or "directional" } => 0.05,
        { Cost: Cost.Costly, Method.Family: not Family.Automatic } => 0.05,
        _ => null,
    };

    /// <summary>
    /// The 'maxEvaluations' of the analysis that names the solver. By default a sampler gives up on a costly model after 10,000,
    /// which would leave little to judge. The other budgets shorten a search that is hopeless. 'auto' gets none, since it chooses
    /// its route by the budget.
    /// </summary>
    public static int? Budget(Features features) => features switch
    {
        { Method.Name: "active-learning", Use: Use.Alone or Use.Nested or Use.OuterLoop or Use.Tree } => 150,
        { Method.Family: not (Family.PlainSampler or Family.SteeredSampler) } => null,
        { Use: Use.OuterLoop, Method.Name: "importance-sampling" or "adaptive-importance-sampling" or "hybrid" } => 20_000,
        { Use: Use.OuterLoop } => 100_000,
        { Cost: Cost.Costly } => 2_000_000,
        { Use: Use.OptimiseSora or Use.OptimisePma } or { Use: Use.OptimiseRia, Method.Name: "subset" } => 3_000_000,
        _ => null,
    };

    /// <summary>The most samples of an outer loop. Some solvers take a tenth of a second for each.</summary>
    public static int OuterBudget(Features features) => features switch
    {
        { Method.Name: "auto", Cost: Cost.Cheap } => 512,
        { Method.Name: "auto" or "active-learning" or "response-surface" or "system-form" } => 128,
        { Method.Name: "fpi" } or { Method.Family: not Family.DesignPoint } => 256,
        _ => 512,
    };
}
