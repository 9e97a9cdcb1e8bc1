namespace ReliabilityFramework.Sdk;

/// <summary>
/// Damage that grows with time. The engine adds the input <c>time</c> and the outputs <c>life</c> and <c>size</c>.
/// Time is in the model's own unit, such as cycles or days. For further outputs, implement <see cref="IModel.Evaluate()"/> too.
/// </summary>
public interface IDamageModel : IModel
{
    /// <summary>The size of the damage, which never shrinks.</summary>
    /// <param name="time">Time since the start, zero or more.</param>
    double SizeAt(double time);

    /// <summary>The time to failure: zero if the part has failed at the start, and infinity if it never fails.</summary>
    double Life();

    /// <inheritdoc/>
    void IModel.Evaluate()
    {
    }
}
