namespace ReliabilityFramework.Sdk;

/// <summary>
/// Consecutive points of a batch, as columns. An event's value is its <i>margin</i>, which is negative where the event occurs,
/// positive where it does not, and never zero. NaN marks a failed evaluation, which must not be taken for safe.
/// </summary>
public interface IBlock
{
    /// <summary>The position of the first point in its batch.</summary>
    int Start { get; }

    /// <summary>The number of points.</summary>
    int Count { get; }

    /// <summary>The top event's margin, or the response, at each point.</summary>
    ReadOnlySpan<double> Values { get; }

    /// <summary>The points' coordinates along one axis.</summary>
    /// <param name="axis">A position in <see cref="IStandardSpace.Axes"/>.</param>
    Span<double> Coordinates(int axis);

    /// <summary>The margin of any event in the tree.</summary>
    /// <param name="node">A position in <see cref="FaultTree.Nodes"/>.</param>
    ReadOnlySpan<double> Margins(int node);

    /// <summary>Asks more of <see cref="IQuestion.Model"/> at a point that has been evaluated, such as a crack's size at several times.</summary>
    /// <param name="row">The point.</param>
    /// <param name="use">Gets a function that gives the model, ready for one question about the point. Call it before each.</param>
    /// <returns>False if the evaluation has failed, or fails now.</returns>
    bool UseModel(int row, Action<Func<IModel>> use);
}
