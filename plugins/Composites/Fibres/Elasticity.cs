using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Composites.Fibres;

/// <summary>A material that is isotropic across its fibres. Matrices are Mandel's, in the order 11, 22, 33, 23, 13, 12, with the fibres along 3.</summary>
internal readonly record struct Elasticity(double Along, double Across, double PoissonAlong, double PoissonAcross, double Shear)
{
    /// <summary>The bulk modulus in plane strain.</summary>
    public double Bulk => 1 / (2 * (1 - PoissonAcross) / Across - 4 * PoissonAlong * PoissonAlong / Along);

    /// <summary>The shear modulus in the plane across the fibres.</summary>
    public double ShearAcross => Across / (2 * (1 + PoissonAcross));

    public bool IsPossible => Bulk > 0 && PoissonAcross > -1;

    public Matrix<double> Stiffness
    {
        get
        {
            var (across, along) = (-PoissonAcross / Across, -PoissonAlong / Along);
            var compliance =
                Matrix<double>.Build.DenseOfDiagonalArray([1 / Across, 1 / Across, 1 / Along, 0.5 / Shear, 0.5 / Shear, (1 + PoissonAcross) / Across]);
            (compliance[0, 1], compliance[1, 0]) = (across, across);
            (compliance[0, 2], compliance[2, 0], compliance[1, 2], compliance[2, 1]) = (along, along, along, along);
            return compliance.Inverse();
        }
    }

    public static Elasticity Of(Matrix<double> stiffness) =>
        stiffness.Inverse() is var s ? new(1 / s[2, 2], 1 / s[0, 0], -s[0, 2] / s[2, 2], -s[0, 1] / s[0, 0], 0.5 / s[3, 3]) : default;
}

/// <summary>An isotropic constituent.</summary>
internal class Solid
{
    [Input("Young's modulus; for a fibre, along it", Above = 0, Below = double.PositiveInfinity)]
    public required double Modulus { get; set; }

    [Input("Poisson's ratio", Above = -1, Below = 0.5)]
    public required double Poisson { get; set; }

    public virtual Elasticity Elasticity => new(Modulus, Modulus, Poisson, Poisson, Modulus / (2 * (1 + Poisson)));
}

internal sealed class Fibre : Solid, IValidatable
{
    [Input("The modulus across it; the same if absent", Above = 0)]
    public double? TransverseModulus { get; set; }

    [Input("Poisson's ratio within its cross-section; the same if absent", Above = -1, Below = 1)]
    public double? TransversePoisson { get; set; }

    [Input("The shear modulus along it; an isotropic solid's if absent", Above = 0)]
    public double? ShearModulus { get; set; }

    public override Elasticity Elasticity =>
        new(Modulus, TransverseModulus ?? Modulus, Poisson, TransversePoisson ?? Poisson, ShearModulus ?? base.Elasticity.Shear);

    public void Validate(IMistakes mistakes)
    {
        if (!Elasticity.IsPossible && !double.IsNaN(Elasticity.Bulk))
        {
            mistakes.Add("no fibre has these moduli and Poisson's ratios: it would give off energy when squeezed. Check them.");
        }
    }
}

internal sealed class Coating : Solid
{
    [Input("The fibre's part of the coated fibre's volume", Above = 0, Maximum = 1)]
    public required double FibreShare { get; set; }

    [Input("How the fibre and its coating are made one")]
    public Rule Method { get; set; } = Rule.Cylinders;
}
