namespace ReliabilityFramework.Numerics;

/// <summary>A function that is evaluated at all nodes of a panel at once, so that it can use vector instructions.</summary>
public interface IIntegrand
{
    /// <summary>Evaluates the function at <see cref="Quadrature.BatchSize"/> places: the rule's nodes, and last the panel's start.</summary>
    /// <param name="nodes">The places.</param>
    /// <param name="values">Receives the values.</param>
    /// <returns>False to give the integral up.</returns>
    bool TryEvaluate(ReadOnlySpan<double> nodes, Span<double> values);
}
