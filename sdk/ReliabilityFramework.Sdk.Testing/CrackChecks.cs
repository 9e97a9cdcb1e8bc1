namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Checks of the parts of a crack growth model. Give them objects whose inputs are set.</summary>
public static class CrackChecks
{
    private const int Decades = 3;

    private static readonly double[] StressRatios = [-1, 0, 0.1, 0.5, 0.8];

    /// <summary>The rate is never negative or NaN, is infinite beyond the law's toughness, keeps no state, and is the same from the batch form.</summary>
    /// <param name="law">The law.</param>
    /// <param name="largestKMax">The top of the three decades of stress intensity that are tried.</param>
    /// <param name="size">A usual size of the crack.</param>
    /// <exception cref="CheckFailedException">One of these does not hold.</exception>
    public static void GrowthLaw(ICrackGrowthLaw law, double largestKMax, double size)
    {
        var peaks = Require.Decades(largestKMax, Decades);
        var sizes = Require.Decades(size, 1);
        Statelessness.Check(law, copy => peaks.Select(peak => copy.Rate(new(peak, 0.1, size))));
        var grows = false;
        foreach (var ratio in StressRatios)
        {
            var rates = Array.ConvertAll(peaks, _ => double.NaN);
            law.Rates(peaks, ratio, sizes, rates);
            foreach (var (index, peak) in peaks.Index())
            {
                var rate = law.Rate(new(peak, ratio, sizes[index]));
                grows |= rate is > 0 and < double.PositiveInfinity;
                Require.That(rate >= 0, $"At Kmax = {peak} and R = {ratio} the rate is {rate}. It must be zero, positive or infinite.");
                Require.That(
                    peak <= law.Toughness(ratio) * (1 + Require.BatchTolerance) || double.IsInfinity(rate),
                    $"At Kmax = {peak} and R = {ratio} the rate is {rate}, but it must be infinite beyond the toughness of {law.Toughness(ratio)}.");
                Require.That(
                    Require.AreClose(rates[index], rate),
                    $"At Kmax = {peak} and R = {ratio} the rate is {rate} from the single form, and {rates[index]} from the batch form.");
            }
        }

        Require.That(grows, $"No crack grows at a finite rate with Kmax up to {largestKMax}, so nothing was checked. Try another range.");
    }

    /// <summary>While a ligament is left, the factor is positive and finite, keeps no state, and is the same from the batch form.</summary>
    /// <param name="geometry">The geometry.</param>
    /// <param name="largestSize">The top of the three decades of size that are tried.</param>
    /// <exception cref="CheckFailedException">One of these does not hold.</exception>
    public static void Geometry(ICrackGeometry geometry, double largestSize)
    {
        Statelessness.Check(geometry, copy => Require.Decades(Math.Min(largestSize, 0.9 * copy.LargestSize), Decades).Select(copy.Factor));
        var sizes = Require.Decades(Math.Min(largestSize, 0.999 * geometry.LargestSize), Decades);
        var factors = Array.ConvertAll(sizes, _ => double.NaN);
        geometry.Factors(sizes, factors);
        foreach (var (size, inBatch) in sizes.Zip(factors))
        {
            var factor = geometry.Factor(size);
            var section = geometry.NetSection(size);
            Require.That(factor is > 0 and < double.PositiveInfinity, $"At the size {size} the factor is {factor}. It must be positive and finite.");
            Require.That(section is >= 0 and <= 1, $"At the size {size} the net section is {section}. It must be from 0 to 1.");
            Require.That(geometry.NextKink(size) > size, $"The next kink after the size {size} is at {geometry.NextKink(size)}. It must be larger.");
            Require.That(
                Require.AreClose(inBatch, factor),
                $"At the size {size} the factor is {factor} from the single form, and {inBatch} from the batch form.");
        }
    }
}
