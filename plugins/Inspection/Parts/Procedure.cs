namespace ReliabilityFramework.Inspection.Parts;

/// <summary>One method of inspection, and when it is used. Detections are independent of each other.</summary>
internal sealed class Procedure : IValidatable
{
    [Input("The times of the inspections, in order; each may be random")]
    public IReadOnlyList<double> Times { get; set; } = [];

    [Input("The probability of detection")]
    public required IDetection Pod { get; set; }

    [Input("The probability that an inspection is really made", Minimum = 0, Maximum = 1)]
    public double Made { get; set; } = 1;

    [Input("The measured size from which a part is rejected; any find is rejected if absent", Above = 0)]
    public double? RejectionSize { get; set; }

    [Input("The standard deviation of the normal error in a measured size", Minimum = 0)]
    public double SizingStd { get; set; }

    [Input("The POD's argument is this factor times the size to the 'sizePower', such as π and 2 for an area", Above = 0)]
    public double SizeFactor { get; set; } = 1;

    [Input("See 'sizeFactor'", Above = 0)]
    public double SizePower { get; set; } = 1;

    [Input("Whether the method sees only the initial anomaly, and not the crack that grows from it")]
    public bool SeesInitial { get; set; }

    public void Validate(IMistakes mistakes)
    {
        TableChecks.RequireRising(Times, nameof(Times), mistakes);
        if (SizingStd > 0 && RejectionSize is null)
        {
            mistakes.Add("a sizing error matters only beside a 'rejectionSize'. Give one, or remove this.", nameof(SizingStd));
        }
    }

    /// <summary>POD(a) · P(a + error ≥ rejection size); Ghiocel and Tuegel, equation 2.39.</summary>
    public double Rejection(double size)
    {
        var pod = Pod.Probability(SizeFactor * (SizePower == 1 ? size : Math.Pow(size, SizePower)));
        var isLarge = RejectionSize is not { } limit ? 1 : SizingStd > 0 ? StandardNormal.Cdf((size - limit) / SizingStd) : size >= limit ? 1 : 0;
        return pod is >= 0 and <= 1 ? Made * pod * isLarge : throw new ArithmeticException($"the POD is {pod} at a size of {size:G6}.");
    }
}
