namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>How the next direction follows from the last unit gradients (Youn, Choi and Park 2003).</summary>
internal enum StepRule
{
    /// <summary>The newest gradient. Fast where the response is convex; it oscillates where it is concave.</summary>
    Amv,

    /// <summary>The sum of the last three, which damps the oscillation.</summary>
    Conjugate,

    /// <summary>Whichever of those two the last three gradients call for.</summary>
    Hybrid,
}

internal static class StepRules
{
    public static double[] NextDirection(this StepRule rule, List<double[]> normals)
    {
        if (rule == StepRule.Amv || normals is not [.., var oldest, var middle, var newest])
        {
            return normals[^1];
        }

        var keepsTurning = newest.Minus(middle).Dot(middle.Minus(oldest)) > 0;
        var sum = newest.Plus(1, middle).Plus(1, oldest);
        return (rule == StepRule.Hybrid && keepsTurning) || sum.Norm() == 0 ? newest : sum.Unit();
    }
}
