namespace ReliabilityFramework.Damage.Cracks;

/// <summary>
/// The material's scatter along a crack's path: a lognormal factor of median 1 on the rate, constant within each cell of the path.
/// Its logarithm is a first-order autoregressive process, the discrete form of an exponential correlation (after Ortiz and
/// Kiremidjian 1988).
/// </summary>
internal sealed class GrowthScatter : IStochastic
{
    private double[] factors = [];

    [Input("Coefficient of variation of the factor", Minimum = 0)]
    public required double Cov { get; set; }

    [Input("The length of path over which the factor is constant", Above = 0)]
    public required double Length { get; set; }

    [Input("The correlation of the factor's logarithm between neighbouring cells", Minimum = 0, Maximum = 1)]
    public double Correlation { get; set; }

    [Input("The number of cells, each a random input; a longer path uses them again, with a warning", Minimum = 1, Maximum = 10_000)]
    public int Cells { get; set; } = 100;

    public int RandomCount => Cells;

    public void Draw(ReadOnlySpan<double> normals)
    {
        factors = factors.Length == normals.Length ? factors : new double[normals.Length];
        var sigma = Math.Sqrt(Elementary.Log1p(Cov * Cov));
        var fresh = Math.Sqrt(1 - Correlation * Correlation);
        var z = 0.0;
        for (var cell = 0; cell < factors.Length; cell++)
        {
            z = cell == 0 ? normals[0] : Correlation * z + fresh * normals[cell];
            factors[cell] = Math.Exp(sigma * z);
        }
    }

    /// <summary>The factor after some growth, and the growth at which its cell ends. Far beyond the cells, it is the median.</summary>
    public (double Factor, double End) At(double growth)
    {
        var cell = Math.Floor(Math.Max(growth, 0) / Length + 1e-6);
        return cell < 10.0 * Cells ? (factors[(int)cell % factors.Length], (cell + 1) * Length) : (1, double.PositiveInfinity);
    }

    public string? OutOfRange(double growth) =>
        growth > Cells * Length * (1 + 1e-6) ? "the crack grows past the cells of its 'scatter', which are then used again; raise 'cells'" : null;
}
