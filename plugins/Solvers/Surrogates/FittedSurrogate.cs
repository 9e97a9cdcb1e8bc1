namespace ReliabilityFramework.Solvers.Surrogates;

/// <summary>A surrogate as expressions use it.</summary>
/// <param name="Names">Its inputs.</param>
/// <param name="Box">The range of each in the data.</param>
/// <param name="Predict">Its value at a point that is scaled to the unit cube.</param>
/// <param name="Error">The root mean square of its errors in validation.</param>
/// <param name="Span">The range of its values in the data.</param>
internal sealed record FittedSurrogate(
    IReadOnlyList<string> Names, IReadOnlyList<IReadOnlyList<double>> Box, Func<double[], double> Predict, double Error, double Span)
    : IFittedModel
{
    private const double Rounding = 1e-9;

    private readonly string[] outside =
        [.. Names.Zip(Box, (name, range) => $"'{name}' was outside the surrogate's data, {range[0]:G6} to {range[1]:G6}.")];

    public IReadOnlyList<string> OutputNames { get; } = ["value"];

    public IReadOnlyList<IFittedModel> Rivals => Side == 0 ? [this with { Side = 1 }, this with { Side = -1 }] : [];

    /// <summary>The sign with which a rival adds the doubt to each value.</summary>
    private int Side { get; init; }

    public static double[] Scaled(IReadOnlyList<IReadOnlyList<double>> box, ReadOnlySpan<double> inputs)
    {
        var point = new double[box.Count];
        for (var axis = 0; axis < point.Length; axis++)
        {
            point[axis] = (inputs[axis] - box[axis][0]) / (box[axis][1] - box[axis][0]);
        }

        return point;
    }

    /// <summary>Nothing is known outside the data, so there the doubt grows as fast as the response changes across them.</summary>
    public double Evaluate(int output, ReadOnlySpan<double> inputs, Action<string> warn)
    {
        var point = Scaled(Box, inputs);
        var beyond = 0.0;
        for (var axis = 0; axis < point.Length; axis++)
        {
            var distance = Math.Max(-point[axis], point[axis] - 1);
            if (distance > Rounding && beyond == 0)
            {
                warn(outside[axis]);
            }

            beyond = distance > Rounding ? Math.Max(beyond, distance) : beyond;
        }

        return Side == 0 ? Predict(point) : Predict(point) + Side * (Error + beyond * Span);
    }
}
