namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// Weighted points that stand for the whole distribution, each judged by the surrogates as they are and with each output moved within its
/// doubt. A point whose fate changes is in doubt, and the output that changes it is the one to learn more of.
/// </summary>
internal sealed class DoubtPool
{
    private const int NearSize = 3000;
    private const int WideSize = 1000;
    private const double WideDeviation = 2.5;
    private const int Candidates = 200;

    private readonly List<double[]> points = [];
    private readonly double[] weights;
    private readonly double[] margins;
    private readonly List<Doubt> doubts = [];

    /// <param name="cheap">The margin on the surrogates.</param>
    /// <param name="codes">The surrogates.</param>
    /// <param name="density">One that suits the failures; null if none has been found.</param>
    public DoubtPool(LimitFunction cheap, IReadOnlyList<CodeSurrogate> codes, NormalMixture? density)
    {
        var wide = NormalMixture.Wide(cheap.Dimension, WideDeviation);
        density ??= NormalMixture.Wide(cheap.Dimension, 1);
        points.AddRange(Draw(density, NearSize, cheap));
        points.AddRange(Draw(wide, WideSize, cheap));

        // The balance heuristic (Veach and Guibas 1995).
        weights = [.. points.Select(point => 1 / (NearSize / density.WeightOf(point) + WideSize / wide.WeightOf(point)))];
        margins = cheap.At(points);
        foreach (var code in codes)
        {
            foreach (var (output, surrogate) in code.Outputs.Index())
            {
                foreach (var lean in surrogate.Leans())
                {
                    code.LeanOn(output, lean);
                    doubts.Add(new(code, output, lean.Regions != 0, [.. cheap.At(points).Zip(margins, (leant, best) => leant > 0 != best > 0)]));
                }
            }

            code.LeanOn(0, default);
        }

        Likely = Sum(point => !(margins[point] > 0));
        Least = Sum(point => !(margins[point] > 0) && !IsInDoubt(point));
        Most = Sum(point => !(margins[point] > 0) || IsInDoubt(point));
    }

    /// <summary>The probability by the surrogates as they are.</summary>
    public double Likely { get; }

    /// <summary>That of the points that fail whichever output is moved.</summary>
    public double Least { get; }

    /// <summary>That of the points that fail if any is.</summary>
    public double Most { get; }

    /// <summary>The probability that is in doubt for one model's sake.</summary>
    public double DoubtOf(CodeSurrogate code) => Sum(point => doubts.Exists(doubt => doubt.Code == code && doubt.Flips[point]));

    /// <summary>Points that are predicted to fail, each as often as its probability says.</summary>
    public List<double[]> Failures(int count, RandomSource random) =>
        random.Resample([.. weights.Select((weight, point) => margins[point] > 0 ? 0 : weight)], count).ConvertAll(point => points[point]);

    /// <summary>The doubtful points at which runs of one model would tell most. Each goes to the output with the most doubt left.</summary>
    public List<double[]> MostTelling(CodeSurrogate code, int count, RandomSource random)
    {
        var kinds = doubts.Where(doubt => doubt.Code == code).GroupBy(doubt => (doubt.Output, doubt.IsOfRegion))
            .Select(kind => (kind.Key, Weights: weights.Select((weight, point) => kind.Any(doubt => doubt.Flips[point]) ? weight : 0).ToList()))
            .ToList();
        var turns = from kind in kinds
                    let mass = kind.Weights.Sum()
                    where mass > 0
                    from turn in Enumerable.Range(1, count)
                    orderby mass / turn descending
                    select kind;
        var picked = new List<double[]>();
        foreach (var (((output, isOfRegion), doubtful), share) in turns.Take(count).CountBy(kind => kind))
        {
            var drawn = random.Resample(doubtful, Candidates).CountBy(point => point).ToList();
            var candidates = drawn.ConvertAll(entry => points[entry.Key]);
            var inputs = code.InputsAt(candidates);
            var chosen = !isOfRegion && code.Outputs[output].Smooth is { } fit
                ? fit.Process.MostTelling(inputs.ConvertAll(row => fit.PointOf(row)), drawn.ConvertAll(entry => entry.Value), share)
                : random.Resample([.. drawn.Select(entry => (double)entry.Value)], share).Distinct();
            picked.AddRange(chosen.Select(index => candidates[index]));
        }

        return picked;
    }

    private static List<double[]> Draw(NormalMixture density, int count, LimitFunction cheap)
    {
        var drawn = new List<double[]>(count);
        new FunctionSource(cheap.Dimension, _ => 0).Evaluate(count, density.Draw(cheap.Random.NextStream()), (block, _) =>
            drawn.AddRange(Enumerable.Range(0, block.Count).Select(row => block.PointAt(row, cheap.Dimension))));
        return drawn;
    }

    private bool IsInDoubt(int point) => doubts.Exists(doubt => doubt.Flips[point]);

    private double Sum(Func<int, bool> counts) => Enumerable.Range(0, points.Count).Where(counts).Sum(point => weights[point]);

    /// <summary>For each point, whether its fate changes when one output leans one way.</summary>
    private sealed record Doubt(CodeSurrogate Code, int Output, bool IsOfRegion, bool[] Flips);
}
