using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Composites.Fibres;

internal enum Rule
{
    MoriTanaka,
    Mixtures,
    HalpinTsai,
    Cylinders,
}

/// <summary>Long fibres in an isotropic matrix. Equations are those of Pilla, Hammitt and Nikolaidis, in Nikolaidis, Ghiocel and Singhal (2007).</summary>
internal static class Rules
{
    private static readonly Matrix<double> Identity = Matrix<double>.Build.DenseIdentity(6);
    private static readonly Matrix<double> Volumetric = Matrix<double>.Build.Dense(6, 6, (i, j) => i < 3 && j < 3 ? 1 / 3.0 : 0);

    public static Elasticity Apply(this Rule rule, Elasticity fibre, Elasticity matrix, double share, bool isRandom = false)
    {
        var along = double.Lerp(matrix.Along, fibre.Along, share);
        var (poisson, poissonAcross) =
            (double.Lerp(matrix.PoissonAlong, fibre.PoissonAlong, share), double.Lerp(matrix.PoissonAcross, fibre.PoissonAcross, share));
        var (across, shear) = (HalpinTsai(fibre.Across, matrix.Across, 2), HalpinTsai(fibre.Shear, matrix.Shear, 1));
        return rule switch
        {
            Rule.MoriTanaka => MoriTanaka(fibre, matrix, share, isRandom),
            Rule.Mixtures => new(along, HalpinTsai(fibre.Across, matrix.Across, 0), poisson, poissonAcross, HalpinTsai(fibre.Shear, matrix.Shear, 0)),
            Rule.HalpinTsai => new(along, across, poisson, across / (2 * shear) - 1, shear),
            _ => Cylinders(),
        };

        // With ξ = 0 it is the inverse rule of mixtures, and with ξ = 1 the cylinders' shear modulus.
        double HalpinTsai(double ofFibre, double ofMatrix, double xi)
        {
            var eta = (ofFibre - ofMatrix) / (ofFibre + xi * ofMatrix);
            return ofMatrix * (1 + xi * eta * share) / (1 - eta * share);
        }

        // 11.28 in Hill's form, which holds for an anisotropic fibre too; then 11.33 and 11.35.
        Elasticity Cylinders()
        {
            var (kf, km, g) = (fibre.Bulk, matrix.Bulk, matrix.Shear);
            var nu = poisson + share * (1 - share) * (fibre.PoissonAlong - matrix.PoissonAlong) * (1 / km - 1 / kf) / ((1 - share) / kf + share / km + 1 / g);
            var bulk = ((kf + g) * km + (kf - km) * g * share) / (kf + g - (kf - km) * share);
            return new(along, 2 * bulk * (1 - poissonAcross) * along / (along + 4 * bulk * nu * nu), nu, poissonAcross, shear);
        }
    }

    /// <summary>11.10 to 11.12, with Eshelby's tensor of a long cylinder.</summary>
    private static Elasticity MoriTanaka(Elasticity fibre, Elasticity matrix, double share, bool isRandom)
    {
        var (nu, cf, cm) = (matrix.PoissonAlong, fibre.Stiffness, matrix.Stiffness);
        var k = 8 * (1 - nu);
        var eshelby = Matrix<double>.Build.DenseOfDiagonalArray([(5 - 4 * nu) / k, (5 - 4 * nu) / k, 0, 0.5, 0.5, 2 * (3 - 4 * nu) / k]);
        (eshelby[0, 1], eshelby[1, 0], eshelby[0, 2], eshelby[1, 2]) = ((4 * nu - 1) / k, (4 * nu - 1) / k, 4 * nu / k, 4 * nu / k);
        var concentration = (Identity + eshelby * cm.Inverse() * (cf - cm)).Inverse();
        return Elasticity.Of(((1 - share) * cm + share * Mean(cf * concentration)) * ((1 - share) * Identity + share * Mean(concentration)).Inverse());

        // Over all directions in space, only the volumetric and the deviatoric parts are left.
        Matrix<double> Mean(Matrix<double> tensor) => isRandom
            ? (Volumetric * tensor).Trace() * Volumetric + ((Identity - Volumetric) * tensor).Trace() / 5 * (Identity - Volumetric)
            : tensor;
    }
}
