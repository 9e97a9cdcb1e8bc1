namespace ReliabilityFramework.Composites.Damage;

/// <summary>Mahadevan's equations 10.46 to 10.48.</summary>
[Extension("delamination-onset",
    "The cycles until a delamination starts, where the critical energy release rate falls with their logarithm. Its size is the life used.")]
internal sealed class DelaminationOnset : IDamageModel, IValidatable
{
    [Input("The energy release rate at the peak load, GI + GII", Minimum = 0)]
    public double? G { get; set; }

    [Input("In its place, by virtual crack closure: the normal and shear forces at the tip's nodes")]
    public IReadOnlyList<double>? Forces { get; set; }

    [Input("The opening or sliding of the pair of nodes that belongs to each force")]
    public IReadOnlyList<double>? Gaps { get; set; }

    [Input("The area of the element at the tip", Above = 0)]
    public double? TipArea { get; set; }

    [Input("The critical rate at one cycle")]
    public required double Critical { get; set; }

    [Input("Its fall for each decade of cycles", Above = 0)]
    public required double Fall { get; set; }

    [Output("The energy release rate")]
    public double ReleaseRate => G ?? Math.Abs((Forces ?? []).Zip(Gaps ?? [], (force, gap) => force * gap).Sum()) / (2 * TipArea.GetValueOrDefault());

    public void Validate(IMistakes mistakes)
    {
        if (G is null ? TipArea is null || Forces is null || Forces.Count != Gaps?.Count : (Forces ?? Gaps) is not null)
        {
            mistakes.Add("give either 'G', or as many 'forces' as 'gaps' with the 'tipArea'.");
        }
    }

    public double Life() => ReleaseRate >= Critical ? 0 : Math.Pow(10, (Critical - ReleaseRate) / Fall);

    public double SizeAt(double time) => time == 0 ? 0 : time / Life();
}
