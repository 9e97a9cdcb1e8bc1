namespace ReliabilityFramework.Design.Sensitivity;

/// <summary>A method that changes one input at a time. The axes of one name, such as a random field's, are one input.</summary>
[Solver(SolverKind.Study, Questions.Response)]
internal abstract class Factors : ISolver
{
    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not null)
        {
            mistakes.Add("this solver needs a 'response'. For an event, give \"if(event, 1, 0)\", or read the 'importance' of any other solver.");
        }

        if (question.Space.Axes.FirstOrDefault(axis => axis.IsCorrelated) is { } correlated)
        {
            mistakes.Add($"this solver needs independent variables, and '{correlated.Name}' is correlated. Write it as a function of independent ones.");
        }

        if (question.Space.Axes.FirstOrDefault(axis => axis.IsConditional) is { } conditional)
        {
            mistakes.Add($"this solver needs independent variables, and the distribution of '{conditional.Name}' names another. Write it as a formula.");
        }
    }

    public abstract AnalysisResult Solve(IAnalysis analysis);

    protected static List<string> NamesOf(IQuestion question) => [.. question.Space.Axes.Select(axis => axis.Name).Distinct()];

    /// <summary>
    /// For each sample there are two independent points, A and B. The responses are those at A, at B, and at A with each input in turn from B.
    /// </summary>
    protected static double[][] Evaluate(IAnalysis analysis, ReplicatedSobol points, long first, int samples)
    {
        var names = NamesOf(analysis);
        var inputs = analysis.Space.Axes.Select(axis => names.IndexOf(axis.Name)).ToArray();
        var each = names.Count + 2;
        var values = new double[samples * each];
        analysis.Evaluate(values.Length, Place, block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return [.. values.Chunk(each)];

        void Place(IBlock block)
        {
            for (var axis = 0; axis < inputs.Length; axis++)
            {
                var coordinates = block.Coordinates(axis);
                var (a, b) = (0.0, 0.0);
                for (var row = 0; row < coordinates.Length; row++)
                {
                    var (sample, which) = int.DivRem(block.Start + row, each);
                    (a, b) = row == 0 || which == 0 ? (points.Normal(first + sample, 2 * axis), points.Normal(first + sample, 2 * axis + 1)) : (a, b);
                    coordinates[row] = which == 1 || which == inputs[axis] + 2 ? b : a;
                }
            }
        }
    }
}
