namespace ReliabilityFramework.Numerics;

/// <summary>Forms that keep their digits near zero. .NET's own <c>LogP1</c> and <c>ExpM1</c> do not.</summary>
public static class Elementary
{
    /// <summary>ln(1 + x).</summary>
    /// <param name="x">A value from −1 up.</param>
    public static double Log1p(double x)
    {
        // The rounding of 1 + x cancels in the quotient (Goldberg 1991, theorem 4).
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) − 1.</summary>
    /// <param name="x">Any value.</param>
    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        if (Math.Abs(x) > 1)
        {
            return power - 1;
        }

        // Kahan's form: the rounding of the power cancels in the quotient.
        return power == 1 ? x : (power - 1) * (x / Math.Log(power));
    }
}
