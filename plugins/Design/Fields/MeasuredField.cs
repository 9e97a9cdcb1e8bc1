namespace ReliabilityFramework.Design.Fields;

/// <summary>The principal components have normal coefficients. Between the points, values are weighted by the inverse fourth power of distance.</summary>
[Extension("measured", "A random field with the mean and the covariance of some measured parts.")]
internal sealed class MeasuredField : ModalField
{
    private double[] means = [];
    private double[] values = [];

    [Input("For each part, its value at each point")]
    public required IReadOnlyList<IReadOnlyList<double>> Parts { get; set; }

    protected override IEnumerable<double> Constants => Parts.SelectMany(part => part);

    public override void Draw(ReadOnlySpan<double> normals)
    {
        base.Draw(normals);
        means.CopyTo(values, 0);
        foreach (var ((variance, shape), coefficient) in Kept.Zip(Coefficients))
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(shape, coefficient * Math.Sqrt(variance), values, values);
        }
    }

    public override double At(double x, double y, double z)
    {
        var (sum, weights) = (0.0, 0.0);
        for (var point = 0; point < values.Length; point++)
        {
            var weight = Weight(point, x, y, z);
            (sum, weights) = (sum + weight * values[point], weights + weight);
        }

        return sum / weights;
    }

    protected override double HeldAt(double x, double y, double z)
    {
        double[] weights = [.. X.Select((_, point) => Weight(point, x, y, z))];
        var total = weights.Sum();
        var whole = weights.Select((weight, point) => weight / total * Covariance(point, point)).Sum();
        return Kept.Sum(mode => mode.Variance * Math.Pow(System.Numerics.Tensors.TensorPrimitives.Dot(mode.Shape, weights) / total, 2))
            / whole;
    }

    protected override string? FindMistake()
    {
        if (Parts.Count < 2 || Parts.Any(part => part.Count != X.Count) || Parts.All(part => part.SequenceEqual(Parts[0])))
        {
            return $"'parts' must be at least two lists that differ, each with a value for all {X.Count} points.";
        }

        (means, values) = ([.. X.Select((_, point) => Parts.Average(part => part[point]))], new double[X.Count]);
        return null;
    }

    protected override double Covariance(int first, int second) =>
        Parts.Sum(part => (part[first] - means[first]) * (part[second] - means[second])) / (Parts.Count - 1);

    private double Weight(int point, double x, double y, double z) => 1 / (Math.Pow(Distance(point, x, y, z), 4) + 1e-150);
}
