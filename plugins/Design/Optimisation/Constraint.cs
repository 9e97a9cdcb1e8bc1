namespace ReliabilityFramework.Design.Optimisation;

/// <summary>An event that must be rare enough.</summary>
internal sealed class Constraint : IValidatable
{
    [Input("The event: a limit state, or any system")]
    public required ICondition Event { get; set; }

    [Input("The least reliability index", Above = 0, Below = 30)]
    public double? Beta { get; set; }

    [Input("The largest probability, in place of beta", Above = 0, Below = 0.5)]
    public double? Probability { get; set; }

    public double Target => Beta ?? -StandardNormal.Quantile(Probability ?? 0.5);

    public void Validate(IMistakes mistakes)
    {
        if ((Beta is null) == (Probability is null))
        {
            mistakes.Add("a constraint needs either a 'beta' or a 'probability'.");
        }
    }
}
