namespace ReliabilityFramework.Design.Bayes;

[Extension("likelihood", "The likelihood of measurements, and of survived or failed tests, for the solver 'bayes'.")]
internal sealed class Evidence : IModel, IValidatable
{
    [Input("The distribution of what is observed, whose parameters name the variables to update", Name = "of")]
    public IDistribution? Of { get; set; }

    [Input("Values that were measured")]
    public IReadOnlyList<double> Measured { get; set; } = [];

    [Input("Loads or times that were survived, so that the value lies above")]
    public IReadOnlyList<double> Survived { get; set; } = [];

    [Input("Loads or times by which a unit had failed, so that the value lies below")]
    public IReadOnlyList<double> Failed { get; set; } = [];

    [Input("The probability of failure in one trial, such as a flight", Minimum = 0, Maximum = 1)]
    public double? Probability { get; set; }

    [Input("The independent trials", Minimum = 0)]
    public double Trials { get; set; }

    [Input("The failures among them", Minimum = 0)]
    public double Failures { get; set; }

    [Output("The natural logarithm of the likelihood")]
    public double Log { get; private set; }

    public void Validate(IMistakes mistakes)
    {
        if ((Of is null) != (Measured.Count + Survived.Count + Failed.Count == 0) || (Probability is null) != (Trials == 0)
            || (Of, Probability) is (null, null))
        {
            mistakes.Add("a likelihood needs a distribution 'of' with 'measured', 'survived' or 'failed'; or a 'probability' with 'trials'.");
        }
        else if (Failures > Trials)
        {
            mistakes.Add("there cannot be more 'failures' than 'trials'.", nameof(Failures));
        }
    }

    public void Evaluate()
    {
        Log = Of is { } law ? Measured.Sum(x => Math.Log(Chance(law, x))) + Survived.Sum(x => Math.Log(law.Survival(x))) + Failed.Sum(x => Math.Log(law.Cdf(x)))
            : 0;
        Log += Failures > 0 ? Failures * Math.Log(Probability ?? 0) : 0;
        Log += Trials > Failures ? (Trials - Failures) * Elementary.Log1p(-Probability ?? 0) : 0;
    }

    private static double Chance(IDistribution law, double x) => law.IsDiscrete ? law.Cdf(x) - law.Cdf(Math.BitDecrement(x)) : law.Density(x);
}
