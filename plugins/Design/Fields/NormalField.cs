namespace ReliabilityFramework.Design.Fields;

internal enum Decay
{
    Exponential,
    Gaussian,
    Spherical,
}

/// <summary>Between its points, the field is the best linear estimate from them (Li and Der Kiureghian 1993).</summary>
[Extension("variogram", "A normal random field whose correlation falls with distance.")]
internal sealed class NormalField : ModalField
{
    private double[] weights = [];

    [Input("The mean")]
    public double Mean { get; set; }

    [Input("The standard deviation, which is the root of the variogram's sill", Minimum = 0)]
    public required double Std { get; set; }

    [Input("The correlation length; for the spherical form, the range", Above = 0)]
    public required double Length { get; set; }

    [Input("With h the distance over the length, the correlation is exp(−h), exp(−h²) or 1 − 1.5 h + 0.5 h³")]
    public Decay Form { get; set; }

    protected override IEnumerable<double> Constants => [Length];

    public override void Draw(ReadOnlySpan<double> normals)
    {
        base.Draw(normals);
        weights = weights.Length == X.Count ? weights : new double[X.Count];
        Array.Clear(weights);
        foreach (var ((variance, shape), coefficient) in Kept.Zip(Coefficients))
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(shape, coefficient / Math.Sqrt(variance), weights, weights);
        }
    }

    public override double At(double x, double y, double z)
    {
        var sum = 0.0;
        for (var point = 0; point < weights.Length; point++)
        {
            sum += weights[point] * Correlation(Distance(point, x, y, z) / Length);
        }

        return Mean + Std * sum;
    }

    protected override double HeldAt(double x, double y, double z)
    {
        double[] correlations = [.. X.Select((_, point) => Correlation(Distance(point, x, y, z) / Length))];
        return Kept.Sum(mode => Math.Pow(System.Numerics.Tensors.TensorPrimitives.Dot(mode.Shape, correlations), 2) / mode.Variance);
    }

    protected override string? FindMistake() => null;

    protected override double Covariance(int first, int second) => Correlation(Distance(first, X[second], Y?[second] ?? 0, Z?[second] ?? 0) / Length);

    private double Correlation(double h) => Form switch
    {
        Decay.Exponential => Math.Exp(-h),
        Decay.Gaussian => Math.Exp(-h * h),
        _ => h < 1 ? 1 - 1.5 * h + 0.5 * h * h * h : 0,
    };
}
