namespace ReliabilityFramework.Composites.Damage;

/// <summary>
/// A matrix that creeps at B σⁿ sheds its load onto elastic fibres; Mahadevan's equations 10.53 to 10.67. The state is x, the stress that
/// the strain would give unbroken fibres, of which the part p = (x / scale)^shape has broken.
/// </summary>
[Extension("composite-creep", "Creep of a fibre composite under a constant stress. Its size is the fibres' stress, and its life ends at their limit.")]
internal sealed class Creep : IDamageModel, IValidatable
{
    [Input("The composite's stress", Above = 0)]
    public required double Stress { get; set; }

    [Input("The fibres' part of the volume", Above = 0, Below = 1)]
    public required double Fraction { get; set; }

    [Input("The fibres' modulus", Above = 0)]
    public required double FibreModulus { get; set; }

    [Input("The matrix's modulus", Above = 0)]
    public required double MatrixModulus { get; set; }

    [Input("The matrix's creep coefficient", Above = 0)]
    public required double B { get; set; }

    [Input("Its creep exponent", Name = "n", Above = 1)]
    public required double N { get; set; }

    [Input("The fibres' stress at which the life ends", Above = 0)]
    public required double FinalSize { get; set; }

    [Input("The Weibull scale of the fibres' strength; none break if absent", Above = 0)]
    public double? BreakScale { get; set; }

    [Input("Its Weibull shape", Above = 0)]
    public double? BreakShape { get; set; }

    private double Modulus => double.Lerp(MatrixModulus, FibreModulus, Fraction);

    private double Start => FibreModulus * Stress / Modulus;

    public void Validate(IMistakes mistakes)
    {
        if ((BreakScale is null) != (BreakShape is null))
        {
            mistakes.Add("give both 'breakScale' and 'breakShape', or neither.");
        }
    }

    public double Life()
    {
        var (end, ruptures) = End();
        return end <= Start || FibreStress(Start) >= FinalSize ? 0
            : FibreStress(end) > FinalSize ? TimeTo(Roots.Find(static (self, x) => self.FibreStress(x) - self.FinalSize, this, Start, end))
            : ruptures ? TimeTo(end)
            : double.PositiveInfinity;
    }

    public double SizeAt(double time)
    {
        var (end, ruptures) = End();
        var last = ruptures ? end : double.Lerp(Start, end, 1 - 1e-9);
        return ruptures && (end <= Start || time >= TimeTo(end)) ? double.PositiveInfinity
            : time >= TimeTo(last) ? FibreStress(last)
            : FibreStress(Roots.Find(static (state, x) => state.Self.TimeTo(x) - state.Time, (Self: this, Time: time), Start, last, 1e-9 * Start));
    }

    public void Warn(Action<string> warn)
    {
        if (Broken(Math.Min(End().X, FinalSize)) > 0.2)
        {
            warn("many fibres break before the limit, and the model holds only until about a tenth have");
        }
    }

    private double Broken(double x) => BreakScale is { } scale ? Math.Pow(x / scale, BreakShape.GetValueOrDefault()) : 0;

    private double FibreStress(double x) => x / Math.Max(1 - Broken(x), 0);

    private double MatrixStress(double x) => (Stress - Fraction * (1 - Broken(x) / 2) * x) / (1 - Fraction);

    /// <summary>Where the matrix has shed all its load, which takes for ever; or else where the composite ruptures.</summary>
    private (double X, bool Ruptures) End()
    {
        if (BreakScale is not { } scale || BreakShape is not { } shape)
        {
            return (Stress / Fraction, false);
        }

        var strongest = scale * Math.Pow(Math.Min(1, 2 / (1 + shape)), 1 / shape);
        var unstable = 2 / (1 + shape) * (1 + (1 - Fraction) * MatrixModulus / (Fraction * FibreModulus));
        return Start < strongest && MatrixStress(strongest) < 0
            ? (Roots.Find(static (self, x) => self.MatrixStress(x), this, Start, strongest), false)
            : (scale * Math.Pow(Math.Min(1, unstable), 1 / shape), true);
    }

    /// <summary>dt = (1 / Ef + f / (1 − f) · (1 − (1 + m) p / 2) / Em) dx / (B σⁿ). The part in f is −dσ / Em, and has a closed form.</summary>
    private double TimeTo(double x)
    {
        var (first, now) = (MatrixStress(Start), MatrixStress(x));
        var relaxation = (Math.Pow(now, 1 - N) - Math.Pow(first, 1 - N)) / ((N - 1) * B);
        return BreakScale is null
            ? relaxation * Modulus / (Fraction * FibreModulus * MatrixModulus)
            : relaxation / MatrixModulus + Quadrature.Integrate(static (self, at) => Math.Pow(self.MatrixStress(at), -self.N), this, Start, x, 1e-7)
                .Value / (B * FibreModulus);
    }
}
