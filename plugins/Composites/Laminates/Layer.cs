namespace ReliabilityFramework.Composites.Laminates;

/// <summary>Which of a ply's three moduli are left.</summary>
internal readonly record struct Soundness(bool Along, bool Across, bool Shear)
{
    public static Soundness Intact => new(true, true, true);
}

/// <summary>A stress or an engineering strain, along and across the fibres; or for the laminate, along x and y.</summary>
internal readonly record struct InPlane(double Along, double Across, double Shear)
{
    public InPlane Plus(double factor, in InPlane other) => new(Along + factor * other.Along, Across + factor * other.Across, Shear + factor * other.Shear);
}

/// <summary>A ply at its place in the stack, with what is left of its stiffness Q. Heights are from the laminate's middle.</summary>
internal sealed class Layer
{
    /// <summary>A failed modulus keeps this part of itself, so that the stack's equations can be solved.</summary>
    private const double Residual = 1e-7;

    private Soundness left;
    private double angle = double.NaN;
    private double cc, ss, cs;
    private double q11, q12, q22, q66;

    public double Bottom { get; private set; }

    public double Top { get; private set; }

    public double Middle => (Bottom + Top) / 2;

    public double Thickness => Top - Bottom;

    public void Place(double degrees, double bottom, double top)
    {
        (Bottom, Top) = (bottom, top);
        if (degrees != angle)
        {
            var (sin, cos) = double.SinCosPi(degrees / 180);
            (angle, cc, ss, cs) = (degrees, cos * cos, sin * sin, cos * sin);
        }
    }

    public void Fill(Lamina material, Soundness soundness)
    {
        left = soundness;
        var along = left.Along ? 1 : Residual;
        var e1 = material.E1 * along;
        var e2 = material.E2 * (left.Across ? 1 : Residual);
        var nu = material.Nu12 * along;
        var restraint = e1 / (e1 - nu * nu * e2);
        q11 = e1 * restraint;
        q22 = e2 * restraint;
        q12 = nu * q22;
        q66 = material.G12 * (left.Shear ? 1 : Residual);
    }

    /// <summary>Q T ε: the stress in the ply's axes, from a strain in the laminate's.</summary>
    public InPlane Stress(in InPlane strain)
    {
        var (e1, e2, e6) = Turned(strain);
        return new(q11 * e1 + q12 * e2, q12 * e1 + q22 * e2, q66 * e6);
    }

    /// <summary>Tᵀ Q T ε: the same stress in the laminate's axes.</summary>
    public InPlane LaminateStress(in InPlane strain)
    {
        var (s1, s2, s6) = Stress(strain);
        return new(cc * s1 + ss * s2 - 2 * cs * s6, ss * s1 + cc * s2 + 2 * cs * s6, cs * (s1 - s2) + (cc - ss) * s6);
    }

    /// <summary>Twice the energy in a unit of volume that the failed moduli hold.</summary>
    public double ResidualEnergy(in InPlane strain)
    {
        var (e1, e2, e6) = Turned(strain);
        return (left.Along ? 0 : q11 * e1 * e1) + (left.Across ? 0 : q22 * e2 * e2) + (left.Shear ? 0 : q66 * e6 * e6);
    }

    private InPlane Turned(in InPlane strain)
    {
        var (x, y, xy) = strain;
        return new(cc * x + ss * y + cs * xy, ss * x + cc * y - cs * xy, 2 * cs * (y - x) + (cc - ss) * xy);
    }
}
