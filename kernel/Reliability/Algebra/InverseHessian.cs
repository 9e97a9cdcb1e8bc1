namespace ReliabilityFramework.Kernel;

/// <summary>The BFGS estimate of an inverse Hessian, kept as its steps (Nocedal 1980). It starts as the identity.</summary>
internal sealed class InverseHessian
{
    private readonly List<(double[] Step, double[] Change, double Curvature)> pairs = [];

    public bool IsIdentity => pairs.Count == 0;

    public void Reset() => pairs.Clear();

    /// <summary>Learns from a step and the change of gradient along it, unless that would spoil positive definiteness.</summary>
    public void Update(double[] step, double[] change, double leastCurvature)
    {
        var curvature = step.Dot(change);
        if (curvature > leastCurvature * step.Dot(step))
        {
            pairs.Add((step, change, curvature));
        }
    }

    /// <summary>The product with a vector, by the two-loop recursion.</summary>
    public double[] Times(double[] vector)
    {
        var shares = new double[pairs.Count];
        for (var i = pairs.Count - 1; i >= 0; i--)
        {
            shares[i] = pairs[i].Step.Dot(vector) / pairs[i].Curvature;
            vector = vector.Plus(-shares[i], pairs[i].Change);
        }

        for (var i = 0; i < pairs.Count; i++)
        {
            vector = vector.Plus(shares[i] - pairs[i].Change.Dot(vector) / pairs[i].Curvature, pairs[i].Step);
        }

        return vector;
    }
}
