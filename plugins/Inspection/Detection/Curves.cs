namespace ReliabilityFramework.Inspection.Detection;

/// <summary>A POD that is a function of ln(a / a50) / σ.</summary>
internal abstract class LogCurve
{
    [Input("The size that is found half of the time", Name = "a50", Above = 0)]
    public required double Median { get; set; }

    [Input("The scatter in the logarithm of size; for the lognormal curve, ln(a90 / a50) / 1.2816", Above = 0)]
    public required double Sigma { get; set; }

    protected double Standardised(double size) => Math.Log(size / Median) / Sigma;
}

[Extension("lognormal", "POD = Φ(ln(a / a50) / sigma).")]
internal sealed class LognormalCurve : LogCurve, IDetection
{
    public double Probability(double size) => StandardNormal.Cdf(Standardised(size));
}

[Extension("log-logistic", "POD = 1 / (1 + (a / a50)^(−π / (sigma √3))).")]
internal sealed class LogLogisticCurve : LogCurve, IDetection
{
    public double Probability(double size) => 1 / (1 + Math.Exp(-Math.PI / Math.Sqrt(3) * Standardised(size)));
}

[Extension("table", "POD at sizes, linear in the logarithm of size between them. It is 0 below the table, and keeps its last value above.")]
internal sealed class TableCurve : IDetection, IValidatable
{
    [Input("The sizes, rising", Above = 0)]
    public required IReadOnlyList<double> Sizes { get; set; }

    [Input("The POD at each", Minimum = 0, Maximum = 1)]
    public required IReadOnlyList<double> Probabilities { get; set; }

    public void Validate(IMistakes mistakes) => TableChecks.Validate(Sizes, Probabilities, nameof(Sizes), mistakes);

    public double Probability(double size)
    {
        if (size < Sizes[0] || size >= Sizes[^1])
        {
            return size < Sizes[0] ? 0 : Probabilities[^1];
        }

        var i = Interpolation.Segment(Sizes, size);
        return double.Lerp(Probabilities[i], Probabilities[i + 1], Interpolation.LogFraction(Sizes, i, size));
    }
}
