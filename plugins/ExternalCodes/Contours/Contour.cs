namespace ReliabilityFramework.ExternalCodes.Contours;

[Extension("contour", "The probability that a nodal result exceeds a limit, over the whole mesh, from the runs already made, as a VTK file.")]
internal sealed class Contour : IOutput, IValidatable
{
    /// <summary>A misfit of this part of a node's scatter moves a beta of 3 by some tenths.</summary>
    private const double NoticeableMisfit = 0.1;

    [Input("The output that holds the field, such as \"fe.stresses\"")]
    public required string Field { get; set; }

    [Input("The value that the result must not exceed")]
    public required double Limit { get; set; }

    [Input("The analysis whose runs are used; if absent, each that ran the model gets a file")]
    public string? Analysis { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Field.Split('.') is not [[_, ..], [_, ..]])
        {
            mistakes.Add("'field' must be a model's output, such as \"fe.stresses\".", nameof(Field));
        }
    }

    public bool WantsRunsOf(string analysis) => Analysis is null || Analysis == analysis;

    public void Write(StudyResult result, IOutputTarget target)
    {
        var parts = Field.Split('.');
        var studied = (from analysis in result.Analyses
                       where Analysis is null || analysis.Key == Analysis
                       let runs = analysis.Value.Runs.Where(run => run.Model == parts[0] && run.Outputs.ContainsKey(parts[1])).ToList()
                       where runs.Count > 0
                       select (Name: analysis.Key, Runs: runs, analysis.Value.FailedEvaluations)).ToList();
        if (studied.Count == 0)
        {
            throw new InvalidDataException($"no run{(Analysis is null ? "" : $" of '{Analysis}'")} gave '{Field}'. Check the names, and run again.");
        }

        foreach (var (name, runs, failed) in studied)
        {
            var worst = WriteOne($"{name}-{Field}.vtk", runs, parts[1], target);
            var doubt = (worst.Misfit > NoticeableMisfit ? " The runs are far from linear there, so take this as a rough guide." : "")
                + (failed > 0 ? $" {failed} failed evaluations are left out." : "");
            target.Terminal.WriteLine($"Contour of {Field} from {runs.Count} runs: to first order, at most {worst.Probability:G3} at one node.{doubt}");
        }
    }

    private NodeRisk WriteOne(string name, List<FinishedRun> runs, string output, IOutputTarget target)
    {
        runs = [.. runs.OrderBy(run => run.Point.Sum(u => u * u))];
        var central = VtkFile.Read(runs[0].Kept.PathOf(runs[0].Outputs[output]));
        var fields = runs.ConvertAll(run => VtkFile.Read(run.Kept.PathOf(run.Outputs[output])).Values);
        if (fields.Exists(field => field.Length != central.Values.Length))
        {
            throw new InvalidDataException($"the runs of '{Field}' have different meshes. Move the nodes of one mesh with 'mesh'.");
        }

        var fit = new NodalFit([.. runs.Select(run => run.Point)]);
        var nodes = Enumerable.Range(0, central.Values.Length).Select(node => fit.Risk([.. fields.Select(field => field[node])], Limit)).ToList();
        target.WriteFile(name, central.With(
            ("probability", nodes.Select(node => node.Probability)),
            ("beta", nodes.Select(node => node.Beta)),
            ("median", nodes.Select(node => node.Median)),
            ("misfit", nodes.Select(node => node.Misfit))));
        return nodes.MinBy(node => node.Beta);
    }
}
