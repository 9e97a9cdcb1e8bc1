namespace ReliabilityFramework.Solvers.Limits;

internal static class Comparison
{
    /// <summary>Whether two estimates differ by more than 10 % and by more than 3.5 of their combined standard errors.</summary>
    public static bool Contradicts(this Estimate a, Estimate b)
    {
        var error = Math.Sqrt(Variance(a) + Variance(b));
        return !(Math.Abs(Math.Log(a.Probability / b.Probability)) <= Math.Max(0.1, 3.5 * error));

        // An estimate from a surrogate has no sampling error, but is good only to some per cent.
        static double Variance(Estimate estimate) => Math.Pow(double.IsFinite(estimate.Cov) ? estimate.Cov : 0.05, 2);
    }

    public static string Brief(this Estimate estimate) =>
        double.IsFinite(estimate.Cov) ? $"{estimate.Probability:0.00e+0} ± {100 * estimate.Cov:0.#} %" : $"{estimate.Probability:0.00e+0}";

    /// <summary>The estimate with notes put before its own.</summary>
    public static Estimate Noting(this Estimate estimate, params IEnumerable<string> notes) => estimate with { Notes = estimate.Notes.InsertRange(0, notes) };
}
