namespace ReliabilityFramework.Design.Fields;

[Extension("field", "The values of a random field at named places.")]
internal sealed class FieldValues : IModel, INamedOutputs, IValidatable
{
    private bool hasJudgedPlaces;

    [Input("The field")]
    public required IRandomField Field { get; set; }

    [Input("For each output, its place: one to three coordinates", Name = "at")]
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> At { get; set; }

    [Output("The share of the field's variance that its modes hold")]
    public double Share => (Field as ModalField)?.Held ?? 1;

    public IReadOnlyList<string> OutputNames => field ??= [.. At.Keys];

    public void Validate(IMistakes mistakes)
    {
        if (At.Values.Any(place => place.Count is 0 or > 3))
        {
            mistakes.Add("each place must be a list of one to three coordinates.", nameof(At));
        }
        else if (!hasJudgedPlaces)
        {
            hasJudgedPlaces = true;
            WarnOfLostVariance(mistakes);
        }
    }

    public void Evaluate()
    {
    }

    public double Output(int index) => At[OutputNames[index]] is var place ? Field.At(place[0], place.ElementAtOrDefault(1), place.ElementAtOrDefault(2)) : 0;

    private void WarnOfLostVariance(IMistakes mistakes)
    {
        foreach (var (name, place) in At)
        {
            if ((Field as ModalField)?.LowShareAt(place[0], place.ElementAtOrDefault(1), place.ElementAtOrDefault(2)) is { } held)
            {
                mistakes.Warn(
                    $"'{name}' lies off the field's points, and keeps only {100 * held:0.#} % of the variance, so a rare value there "
                    + "is too unlikely. Give the field a point at this place.",
                    $"{nameof(At)}[{name}]");
                return;
            }
        }
    }
}
