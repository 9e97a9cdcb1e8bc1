namespace ReliabilityFramework.FaultTrees.OpenPsa;

[Extension("open-psa", "Fault trees from files in the Open-PSA Model Exchange Format.")]
internal sealed class OpenPsaImporter : IEventImporter
{
    private Model? model;

    [Input("The files, which together make one model")]
    public required IReadOnlyList<FileInfo> Files { get; set; }

    [Input("The gate that is the event; the top gate if absent")]
    public string? Gate { get; set; }

    [Input("The mission time, in hours", Minimum = 0, Below = double.PositiveInfinity)]
    public double MissionTime { get; set; } = 8760;

    public FaultTree? Import(IMistakes mistakes)
    {
        model ??= Read(mistakes);
        model.Mistakes = mistakes;
        var gates = model.Definitions.FindAll(definition => definition.Kind == "gate");
        var chosen = Gate is null ? gates : gates.FindAll(gate => gate.Name == Gate);
        if (model.MistakeCount > 0)
        {
            return null;
        }

        if (chosen.Count == 0)
        {
            var hint = gates.Count == 0 ? "Add the file that holds the tree." : $"The first are {string.Join(", ", gates.Take(5).Select(gate => gate.Name))}.";
            mistakes.Add($"these files define no gate{(Gate is null ? "" : $" '{Gate}'")}. {hint}", nameof(Gate));
            return null;
        }

        var tree = new TreeBuilder(model, MissionTime).Build(chosen);
        if (model.MistakeCount == 0)
        {
            return tree;
        }

        // The mistake may be of this sample's mission time alone.
        model = null;
        return null;
    }

    private Model Read(IMistakes mistakes)
    {
        var read = new Model(mistakes);
        foreach (var file in Files)
        {
            read.Read(file);
        }

        var parameters = read.Definitions.Where(definition => definition.Kind == Model.Parameter);
        if (parameters.FirstOrDefault(parameter => parameter.Element.Attribute("unit")?.Value is "years" or "years-1" or "fit") is { } other)
        {
            mistakes.Warn($"the unit of '{other.Name}' is only a label, and is not converted to the hours of the mission time.", nameof(Files));
        }

        return read;
    }
}
