namespace ReliabilityFramework.Sdk.Testing;

/// <summary>The numbers of several specimens as columns, for the batch form of the first.</summary>
/// <param name="samples">The specimens.</param>
/// <param name="times">For a damage model, the time at which each one's size is wanted.</param>
/// <param name="singles">Each one's outputs from the single form, which a batch form may fall back on.</param>
internal sealed class SampleBatch(IReadOnlyList<Specimen> samples, IReadOnlyList<double?> times, IReadOnlyList<Dictionary<string, double>> singles)
    : IModelBatch
{
    public const string Time = "Time";

    private readonly Dictionary<string, double[]> outputs =
        singles[0].Keys.ToDictionary(name => name, _ => Enumerable.Repeat(double.NaN, samples.Count).ToArray(), StringComparer.OrdinalIgnoreCase);

    public int Count => samples.Count;

    public ReadOnlySpan<double> Input(object owner, string input)
    {
        var part = samples[0].Parts.FindIndex(candidate => candidate == owner);
        var isTime = part == samples[0].Parts.Count - 1 && input.Equals(Time, StringComparison.OrdinalIgnoreCase);
        var column = (isTime ? times : samples.Select(sample => part < 0 ? null : sample.Number(part, input))).OfType<double>().ToArray();
        return column.Length == Count ? column : [];
    }

    public Span<double> Output(string output) => outputs.GetValueOrDefault(output);

    public void Warn(string text)
    {
    }

    public void EvaluateEach()
    {
        foreach (var (name, column) in outputs)
        {
            singles.Select(single => single[name]).ToArray().CopyTo(column, 0);
        }
    }
}
