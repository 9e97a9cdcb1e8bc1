namespace ReliabilityFramework.Kernel;

/// <summary>Measures of a stress whose components are in the order xx, yy, zz, xy, yz, zx.</summary>
internal static class StressTensor
{
    /// <summary>Von Mises' stress, q = √(3 J₂).</summary>
    public static double Mises(double[] s)
    {
        var normal = Math.Pow(s[0] - s[1], 2) + Math.Pow(s[1] - s[2], 2) + Math.Pow(s[2] - s[0], 2);
        var shear = s[3] * s[3] + s[4] * s[4] + s[5] * s[5];
        return Math.Sqrt(0.5 * normal + 3 * shear);
    }

    /// <summary>By the Lode angle: σk = p + (2/3) q cos(θ − 2πk / 3), with cos 3θ = 27 J₃ / (2 q³). The largest is k = 0.</summary>
    public static double Principal(double[] s, int k)
    {
        var p = (s[0] + s[1] + s[2]) / 3;
        var q = Mises(s);
        var (x, y, z) = (s[0] - p, s[1] - p, s[2] - p);
        var j3 = x * y * z + 2 * s[3] * s[4] * s[5] - x * s[4] * s[4] - y * s[5] * s[5] - z * s[3] * s[3];
        var angle = q > 0 ? Math.Acos(Math.Clamp(13.5 * j3 / (q * q * q), -1, 1)) / 3 : 0;
        return p + 2 * q / 3 * Math.Cos(angle - 2 * Math.PI * k / 3);
    }
}
