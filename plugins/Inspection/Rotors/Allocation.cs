namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>How to share samples among the strata of a sum.</summary>
internal enum Allocation
{
    /// <summary>By each stratum's standard deviation, which gives the least error (Neyman 1934).</summary>
    Optimal,

    /// <summary>By each stratum's part of the sum.</summary>
    Contribution,

    /// <summary>Equally.</summary>
    Uniform,
}

/// <summary>Applies an <see cref="Allocation"/>.</summary>
internal static class Allocations
{
    /// <summary>The samples for each stratum. If all weights are zero, they are shared equally.</summary>
    /// <param name="allocation">The rule.</param>
    /// <param name="total">The samples of all strata.</param>
    /// <param name="strata">Each one's part of the sum, and the standard deviation of that part from one sample.</param>
    public static double[] Share(this Allocation allocation, double total, IEnumerable<(double Mean, double Std)> strata)
    {
        var weights = strata.Select(one => allocation switch { Allocation.Optimal => one.Std, Allocation.Contribution => one.Mean, _ => 1 }).ToArray();
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => total * (sum > 0 ? weight / sum : 1.0 / weights.Length));
    }
}
