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

    public static Elasticity Apply(this Rule rule, Elasticity fibre, Elasticity matrix, double share, bool isRandom = false) => rule switch
    {
        Rule.MoriTanaka => MoriTanaka(fibre, matrix, share, isRandom),
        Rule.Mixtures => Mixtures(fibre, matrix, share),
        Rule.HalpinTsai => HalpinTsai(fibre, matrix, share),
        _ => Cylinders(fibre, matrix, share),
    };

    private static Elasticity Mixtures(Elasticity fibre, Elasticity matrix, double share) => new(
        Along: double.Lerp(matrix.Along, fibre.Along, share),
        Across: Blend(fibre.Across, matrix.Across, share, xi: 0),
        PoissonAlong: double.Lerp(matrix.PoissonAlong, fibre.PoissonAlong, share),
        PoissonAcross: double.Lerp(matrix.PoissonAcross, fibre.PoissonAcross, share),
        Shear: Blend(fibre.Shear, matrix.Shear, share, xi: 0));

    /// <summary>11.43 to 11.46. The chapter's ν₂₃ = E₂ / 2G₁₂ − 1 takes the wrong shear modulus and can pass 1, so ν₂₃ is from the bulk modulus.</summary>
    private static Elasticity HalpinTsai(Elasticity fibre, Elasticity matrix, double share)
    {
        var (along, _, poisson, _, _) = Mixtures(fibre, matrix, share);
        var across = Blend(fibre.Across, matrix.Across, share, xi: 2);
        var poissonAcross = 1 - across / (2 * Bulk(fibre, matrix, share)) - 2 * poisson * poisson * across / along;
        return new(along, across, poisson, poissonAcross, Blend(fibre.Shear, matrix.Shear, share, xi: 1));
    }

    /// <summary>
    /// 11.27, 11.28 in Hill's form, which holds for an anisotropic fibre too, and 11.38. The chapter mixes ν₂₃ by volume, which makes E₂ several
    /// times too high in a soft, nearly incompressible matrix. So E₂ and ν₂₃ are from the shear modulus across the fibres.
    /// </summary>
    private static Elasticity Cylinders(Elasticity fibre, Elasticity matrix, double share)
    {
        var (along, _, mixed, _, _) = Mixtures(fibre, matrix, share);
        var mismatch = (fibre.PoissonAlong - matrix.PoissonAlong) * (1 / matrix.Bulk - 1 / fibre.Bulk);
        var compliance = (1 - share) / fibre.Bulk + share / matrix.Bulk + 1 / matrix.Shear;
        var poisson = mixed + share * (1 - share) * mismatch / compliance;
        var shearAcross = ShearAcross(fibre, matrix, share);
        var across = 4 / (1 / Bulk(fibre, matrix, share) + 1 / shearAcross + 4 * poisson * poisson / along);
        return new(along, across, poisson, across / (2 * shearAcross) - 1, Blend(fibre.Shear, matrix.Shear, share, xi: 1));
    }

    /// <summary>Halpin and Tsai's blend. With ξ = 0 it is the inverse rule of mixtures, and with ξ = 1 the cylinders' shear modulus.</summary>
    private static double Blend(double ofFibre, double ofMatrix, double share, double xi)
    {
        var eta = (ofFibre - ofMatrix) / (ofFibre + xi * ofMatrix);
        return ofMatrix * (1 + xi * eta * share) / (1 - eta * share);
    }

    /// <summary>The cylinders' bulk modulus in plane strain, 11.33.</summary>
    private static double Bulk(Elasticity fibre, Elasticity matrix, double share) => Blend(fibre.Bulk, matrix.Bulk, share, matrix.Shear / matrix.Bulk);

    /// <summary>G₂₃ of a fibre in its sleeve of matrix, inside the composite: G₂₃ / Gm solves a x² + 2 b x + c = 0 (Christensen and Lo 1979).</summary>
    private static double ShearAcross(Elasticity fibre, Elasticity matrix, double share)
    {
        var ratio = fibre.ShearAcross / matrix.Shear;

        // Kolosov's constants, which are 3 − 4ν for an isotropic solid.
        var etaFibre = 1 + 2 * fibre.ShearAcross / fibre.Bulk;
        var etaMatrix = 1 + 2 * matrix.Shear / matrix.Bulk;

        var sum = ratio + etaFibre;
        var cubic = (ratio * etaMatrix - etaFibre) * Math.Pow(share, 3);
        var sleeve = 3 * share * Math.Pow(1 - share, 2) * (ratio - 1) * sum;
        var linear = ratio * etaMatrix + (ratio - 1) * share + 1;
        var a = sleeve + (etaMatrix * sum - cubic) * (share * etaMatrix * (ratio - 1) - ratio * etaMatrix - 1);
        var b = -sleeve + linear * ((etaMatrix - 1) * sum - 2 * cubic) / 2 + share * (etaMatrix + 1) * (ratio - 1) * (sum + cubic) / 2;
        var c = sleeve + linear * (sum + cubic);
        return matrix.Shear * (b + Math.Sqrt(b * b - a * c)) / -a;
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
