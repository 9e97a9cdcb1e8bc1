using ReliabilityFramework.Sdk;

[Extension("first-wear", "Wear depth, growing with the root of time.")]
public sealed class Wear : IDamageModel, IValidatable
{
    [Input("Depth after unit time", Above = 0)] public required double Rate { get; set; }
    [Input("Depth at failure")] public required double Limit { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Limit <= 0)
        {
            mistakes.Add("'limit' must be positive.", nameof(Limit));
        }
    }

    public double SizeAt(double time) => Rate * Math.Sqrt(time);
    public double Life() => Math.Pow(Limit / Rate, 2);
}
