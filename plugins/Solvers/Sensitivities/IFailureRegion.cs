namespace ReliabilityFramework.Solvers.Sensitivities;

/// <summary>What a method has learnt of where failure lies. Nothing here evaluates the model.</summary>
internal interface IFailureRegion
{
    /// <summary>For each axis, a number in proportion to its importance.</summary>
    double[] Shares(IStandardSpace space);

    /// <summary>The derivatives of ln P by a variable's mean and standard deviation.</summary>
    Sensitivity LogDerivatives(IStandardSpace space, int axis, IMarginal marginal);
}
