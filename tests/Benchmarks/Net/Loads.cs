using static System.FormattableString;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Draws a load of each kind.</summary>
/// <param name="draws">The case's numbers.</param>
/// <param name="scatter">The standard deviation of the strength.</param>
/// <param name="size">The loads' means and scatters are drawn as multiples of this.</param>
internal sealed class Loads(Draws draws, double scatter, double size)
{
    /// <summary>A rare state or component fails in all about this many times as often as the common ones together.</summary>
    private const double RareToCommon = 10;

    public Load Normal(string name)
    {
        var mean = Size(3, 8);
        var std = Size(0.3, 0.7);
        return new(Kind.Normal, name, new { distribution = "normal", mean, std }, Law.Gaussian(mean, std));
    }

    /// <summary>A small normal load about zero, for a variable that a whole fleet shares.</summary>
    public Load Shift(string name)
    {
        var std = Size(0.15, 0.25);
        return new(Kind.Normal, name, new { distribution = "normal", mean = 0, std }, Law.Gaussian(0, std));
    }

    /// <summary>The load is k ln(x / reference), and ln x is normal with σ² = ln(1 + cov²) and μ = ln(mean) − σ² / 2.</summary>
    public Load Lognormal(string name)
    {
        var mean = Size(3, 8);
        var cov = draws.Between(0.1, 0.4);
        var reference = Size(1, 2);
        var factor = Size(1.5, 2);
        var sigma = Math.Sqrt(Math.Log(1 + cov * cov));
        var law = Law.Gaussian(factor * (Math.Log(mean / reference) - sigma * sigma / 2), factor * sigma);
        return new(Kind.Lognormal, name, new { distribution = "lognormal", mean, cov }, law)
        {
            Expression = Invariant($"{factor} * log({name} / {reference})"),
            Of = value => factor * Math.Log(value / reference),
        };
    }

    /// <summary>
    /// A normal load that has the correlation ρ with the strength. The part of the strength that follows it is counted here, so the
    /// scatter is |std − ρ scatter|, and the strength keeps the variance (1 − ρ²) scatter².
    /// </summary>
    public Load Correlated(string name)
    {
        var mean = Size(3, 8);
        var std = Size(0.3, 0.7);
        var correlation = draws.Between(0.3, 0.7) * draws.OneOf([-1, 1]);
        var law = Law.Gaussian(mean, std - correlation * scatter);
        return new(Kind.Correlated, name, new { distribution = "normal", mean, std }, law) { Correlation = correlation };
    }

    public Load Discrete(string name)
    {
        double[] values = [Size(2, 2.3), Size(2.6, 2.9), Size(3.2, 3.6)];
        var low = draws.Between(0.2, 0.5);
        var high = draws.Between(0.1, 0.3);
        double[] probabilities = [low, Rest(low + high), high];
        var law = Law.Mix([.. probabilities.Zip(values.Select(Law.Point))]);
        return new(Kind.Discrete, name, new { distribution = "discrete", values, probabilities }, law);
    }

    /// <summary>Of the states 1, 2 and 3, the middle one is rare and brings a large load. Neither tail leads to it.</summary>
    public Load RareState(string name, double weight, Law others)
    {
        var step = Size(0.1, 0.3);
        var low = draws.Between(0.2, 0.7);
        var large = Jump(weight, others, step * 3);
        double[] probabilities = [low, weight, Rest(low + weight)];
        double[] values = [1, 2, 3];
        var law = Law.Mix((low, Law.Point(step)), (weight, Law.Point(large)), (probabilities[2], Law.Point(step * 3)));
        return new(Kind.RareState, name, new { distribution = "discrete", values, probabilities }, law)
        {
            Expression = Invariant($"if(abs({name} - 2) < 0.5, {large}, {step} * {name})"),
            Of = state => state == 2 ? large : step * state,
        };
    }

    /// <summary>Two normal components, of which the rare one leaves the member weak.</summary>
    public Load Mixture(string name, double weight, Law others)
    {
        var usual = new { distribution = "normal", mean = Size(3, 8), std = Size(0.3, 0.7) };
        var mean = Jump(weight, others.Plus(Law.Gaussian(0, usual.std)), usual.mean);
        var weak = new { distribution = "normal", mean, std = Size(0.3, 0.7) };
        double[] weights = [Rest(weight), weight];
        var law = Law.Mix((weights[0], Law.Gaussian(usual.mean, usual.std)), (weight, Law.Gaussian(weak.mean, weak.std)));
        return new(Kind.Mixture, name, new { distribution = "mixture", components = new[] { usual, weak }, weights }, law);
    }

    /// <summary>It is cut on the side that leads to failure, so an answer that ignores the cut is far off.</summary>
    public Load Truncated(string name)
    {
        var mean = Size(3, 8);
        var std = Size(0.6, 1);
        var upper = Draws.Rounded(mean + std * draws.Between(0.5, 2));
        var definition = new { distribution = "normal", mean, std, truncate = new double?[] { null, upper } };
        return new(Kind.Truncated, name, definition, Law.CutAbove(mean, std, upper));
    }

    /// <summary>A normal whose mean is another load. It stands in for that load, and adds a normal about zero to it.</summary>
    public Load Conditional(string name, Load parent)
    {
        var std = Size(0.3, 0.7);
        return new(Kind.Conditional, name, new { distribution = "normal", mean = parent.Expression, std }, Law.Gaussian(0, std));
    }

    /// <summary>It is fixed away from its mean, so an answer that ignores 'set' is far off.</summary>
    public Load Fixed(string name)
    {
        var value = Size(4, 5);
        var definition = new { distribution = "normal", mean = Size(2, 3), std = Size(0.5, 1) };
        return new(Kind.Fixed, name, definition, Law.Point(value)) { FixedAt = value };
    }

    private static double Rest(double taken) => Draws.Rounded(1 - taken, digits: 15);

    private double Size(double lower, double upper) => Draws.Rounded(size * draws.Between(lower, upper));

    /// <summary>The load at which the rare state fails as often as not, while the common states hold little of the risk.</summary>
    private static double Jump(double weight, Law others, double common) =>
        Draws.Rounded(common + others.ExceededWith(weight / 2 / RareToCommon) - others.ExceededWith(0.5));
}
