using MathNet.Numerics;

namespace ReliabilityFramework.FaultTrees.Events;

/// <summary>
/// The parametric models of common cause (NUREG/CR-5485). Each gives, for k from 1, the probability Qₖ of the cause that fails one
/// given set of k among n like members, as a part of a member's total probability.
/// </summary>
internal static class CommonCause
{
    /// <summary>Every set of members is a basic event.</summary>
    public const int MostCauses = 20_000;

    public static double[] BetaFactor(int members, double beta) => [1 - beta, .. new double[members - 2], beta];

    /// <summary>Qₖ = ρ₂ ⋯ ρₖ (1 − ρₖ₊₁) / C(n − 1, k − 1), where the letters ρ₂, ρ₃, … are β, γ, … and then 0.</summary>
    public static double[] GreekLetters(int members, IReadOnlyList<double> letters) =>
    [
        .. from k in Enumerable.Range(1, letters.Count + 1)
           select letters.Take(k - 1).Aggregate(1.0, (product, letter) => product * letter) * (1 - letters.ElementAtOrDefault(k - 1)) / Partners(members, k),
    ];

    /// <summary>Qₖ = k αₖ / (C(n − 1, k − 1) Σ j αⱼ), or αₖ / C(n − 1, k − 1) if the members are tested in turn.</summary>
    public static double[] AlphaFactors(int members, IReadOnlyList<double> alphas, bool isStaggered)
    {
        var weighted = alphas.Select((alpha, index) => isStaggered ? alpha : (index + 1) * alpha).ToList();
        return [.. weighted.Select((weight, index) => weight / weighted.Sum() / Partners(members, index + 1))];
    }

    /// <summary>
    /// Each cause, as the members that it fails and its part of the total probability. One whose part is 0 is left out, but for a member's own.
    /// </summary>
    /// <exception cref="InvalidDataException">There are too many.</exception>
    public static List<(int[] Members, double Part)> Causes(int members, double[] parts)
    {
        var sizes = Enumerable.Range(1, parts.Length).Where(size => size == 1 || parts[size - 1] != 0).ToList();
        return sizes.Sum(size => SpecialFunctions.Binomial(members, size)) <= MostCauses
            ? [.. from size in sizes from set in Subsets(members, size) select (set, parts[size - 1])]
            : throw new InvalidDataException($"this group would have more than {MostCauses:N0} common causes. Use fewer factors, or a beta factor.");
    }

    private static double Partners(int members, int k) => SpecialFunctions.Binomial(members - 1, k - 1);

    private static IEnumerable<int[]> Subsets(int members, int size)
    {
        int[] set = [.. Enumerable.Range(0, size)];
        for (var moved = 0; moved >= 0;)
        {
            yield return [.. set];
            moved = Enumerable.Range(0, size).LastOrDefault(place => set[place] < members - size + place, -1);
            for (var place = moved; place >= 0 && place < size; place++)
            {
                set[place] = place == moved ? set[place] + 1 : set[place - 1] + 1;
            }
        }
    }
}
