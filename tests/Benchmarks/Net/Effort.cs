namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>How much work a case may ask for, so that the whole net takes minutes. Most solvers run with their defaults.</summary>
internal static class Effort
{
    /// <summary>A sampler that has a rare state to find by chance, or hundreds of problems to solve, is asked for less precision.</summary>
    public static double? TargetCov(Features features) => features switch
    {
        { Method.Samples: false } => null,
        { Method.Family: Family.PlainSampler } when features.Has(Kind.RareState) => 0.1,
        { Use: Use.OuterLoop } => 0.1,
        { Cost: Cost.Costly, Method.Family: not Family.Automatic } => 0.05,
        _ => null,
    };

    /// <summary>The budget of one solution within an outer loop.</summary>
    public static int? InnerBudget(Features features) => features.Method.Family == Family.PlainSampler ? 50_000 : null;

    /// <summary>The most samples of an outer loop.</summary>
    public static int OuterBudget(Features features) => features.Method.Family == Family.DesignPoint ? 4096 : 256;
}
