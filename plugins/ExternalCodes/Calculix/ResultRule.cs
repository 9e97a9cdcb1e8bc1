using ReliabilityFramework.ExternalCodes.Contours;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>Names one result of a CalculiX run.</summary>
internal sealed class ResultRule : IValidatable
{
    /// <summary>
    /// The solver looks for factors near 1, and can pass over those below about 0.5. The next mode of a column lies up to 9 times
    /// higher, so only a first factor well above that is sure to be the lowest.
    /// </summary>
    private const double LeastBucklingFactor = 10;

    [Input("The result")]
    public required Quantity Result { get; set; }

    [Input("The node at which it is wanted", Minimum = 1)]
    public int? Node { get; set; }

    [Input("A node set, or an element set whose stresses are printed; the whole mesh if there is no 'node' or 'set'")]
    public string? Set { get; set; }

    [Input("Which of many nodes' values is the output; by default the worst von Mises, principal stress or displacement, and the sum of reactions")]
    public Take? Take { get; set; }

    [Input("The mode of a frequency or buckling factor; 1 if absent", Minimum = 1)]
    public int? Mode { get; set; }

    [Input("The step, counted from 1; needed if the deck has several", Minimum = 1)]
    public int? Step { get; set; }

    [Input("Whether the output is the result at every node, for a probability contour")]
    public bool Field { get; set; }

    public bool IsModal => Result >= Quantity.Frequency;

    private Take? UsualTake => Result switch
    {
        Quantity.Displacement or Quantity.Mises or Quantity.S1 => Reading.Take.Max,
        Quantity.S3 => Reading.Take.Min,
        >= Quantity.Rfx and <= Quantity.Rfz => Reading.Take.Sum,
        _ => null,
    };

    public void Validate(IMistakes mistakes)
    {
        var places = (Node is null ? 0 : 1) + (Set is null ? 0 : 1) + (Field ? 1 : 0);
        if (IsModal && (places > 0 || Take is not null))
        {
            mistakes.Add("a frequency or buckling factor takes only 'mode' and 'step'.");
        }
        else if (!IsModal && Mode is not null)
        {
            mistakes.Add("only a frequency or buckling factor has a 'mode'.", nameof(Mode));
        }
        else if (Result.Kind() == BlockKind.Forces && places == 0)
        {
            mistakes.Add("a reaction needs the 'node' or 'set' of the supports, because CalculiX counts the applied loads among them.");
        }
        else if (places > 1 || (Field && Take is not null))
        {
            mistakes.Add("give only one of 'node', 'set' and 'field', and no 'take' for a field.");
        }
    }

    public double Read(string name, Results results)
    {
        if (IsModal)
        {
            return OfMode(results);
        }

        var step = results.StepOf(Step);
        if (Field)
        {
            var field = results.AtNodes(Result.Kind(), step).ToDictionary(row => row.Id, row => Result.Of(row.Values));
            return VtkFile.Keep(results.Frd.ToVtk(field), results.Run);
        }

        var overTime = results.IsDynamic(step) && (Take ?? UsualTake) is Reading.Take.Max or Reading.Take.Min or Reading.Take.MaxAbs;
        var values = results.At(Result.Kind(), step, Node, Set, overTime);
        var take = Take ?? UsualTake ?? (values.Count == 1 ? Reading.Take.First : null);
        return take?.From(values, components => Result.Of(components))
            ?? throw new InvalidDataException($"the output '{name}' has {values.Count} values. Give a 'node', or say which to 'take'.");
    }

    private double OfMode(Results results)
    {
        var values = results.Modes(Result, Step);
        if (Result == Quantity.Buckling && values[0] < LeastBucklingFactor)
        {
            throw new InvalidDataException(
                $"the first buckling factor is {values[0]:G4}, and below {LeastBucklingFactor} CalculiX may have missed a lower mode. "
                + "Make the load of the *BUCKLE step 100 times smaller, and divide the factor by 100.");
        }

        var mode = Mode ?? 1;
        return mode <= values.Count ? values[mode - 1] : throw new InvalidDataException($"the deck asks for only {values.Count} modes, and not for {mode}.");
    }
}
