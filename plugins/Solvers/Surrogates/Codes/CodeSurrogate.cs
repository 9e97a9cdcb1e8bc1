namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// The surrogate of one costly model: of its outputs over its own inputs, in physical units. It knows nothing of distributions, limits or
/// events, so every run of the same model serves it. Only its units, and where it is tested, follow the present question.
/// </summary>
internal sealed class CodeSurrogate
{
    /// <summary>A fit takes time with the cube of the runs.</summary>
    private const int MostRuns = 400;

    /// <summary>A run that lies farther out than this, in units of the scatter, would only distort the fit.</summary>
    private const double Farthest = 12;

    private const int PlainSize = 400;
    private const int WideSize = 1500;

    private readonly EmulatedChain chain;
    private readonly int position;
    private readonly List<double[]> wide;
    private readonly List<double[]> plainInputs;
    private readonly List<double[]> wideInputs;
    private readonly OutputSurrogate[] outputs;
    private readonly Lean[] leans;
    private List<InputScales> scales = [];
    private List<ModelRun> runs = [];

    /// <summary>Every model before it must have been fitted, since those may give its inputs.</summary>
    public CodeSurrogate(EmulatedChain chain, int position, RandomSource random)
    {
        this.chain = chain;
        this.position = position;
        Model = chain.Models[position];
        outputs = [.. Model.Outputs.Select(_ => new OutputSurrogate())];
        leans = new Lean[outputs.Length];
        var deviation = Math.Clamp(5 / Math.Sqrt(Dimension), 1.2, 2.5);
        plainInputs = [.. InputsAt(Points(PlainSize, 1)).Where(IsValid)];
        var far = Points(WideSize, deviation);
        var valid = far.Zip(InputsAt(far)).Where(pair => IsValid(pair.Second)).ToList();
        (wide, wideInputs) = (valid.ConvertAll(pair => pair.First), valid.ConvertAll(pair => pair.Second));
        chain.Emulation.Replace(position, Emulate);

        List<double[]> Points(int count, double scale) => [.. random.Normals(count * chain.Dimension).Chunk(chain.Dimension).Select(u => u.Times(scale))];
    }

    public CostlyModel Model { get; }

    /// <summary>The number of its inputs that are random.</summary>
    public int Dimension => Math.Max(1, Model.Inputs.Count(input => input.IsRandom));

    public IReadOnlyList<OutputSurrogate> Outputs => outputs;

    /// <summary>The runs that it has been fitted to.</summary>
    public IReadOnlyList<ModelRun> Runs => runs;

    public bool HasInputs => plainInputs.Count > PlainSize / 2 && wide.Count > 0;

    public bool IsFitted => outputs.All(output => output.IsFitted);

    /// <summary>Whether an output is the number of a kept file, between which nothing can be interpolated.</summary>
    public bool GivesFiles => chain.Emulation.RunsOf(position).Any(run => run.Outputs.Any(value => value is >= 1L << 52 and < 1L << 53));

    private InputScales Metric => scales[^1];

    public static int StartSize(int inputs) => Math.Max(12, Math.Min(3 * inputs, 2 * inputs + 10));

    public List<double[]> InputsAt(IReadOnlyList<double[]> points) => chain.InputsAt(position, points);

    public bool HasRunAt(double[] point) => InputsAt([point]) is [var inputs] && chain.Emulation.RunsOf(position).Any(run => run.Inputs.SequenceEqual(inputs));

    /// <summary>Makes real runs. <see cref="Fit"/> then learns from them.</summary>
    public void Run(IReadOnlyList<double[]> points) => chain.Run(position, points);

    /// <summary>Moves one output within its doubt, for all evaluations until the next call.</summary>
    public void LeanOn(int output, Lean lean)
    {
        Array.Clear(leans);
        leans[output] = lean;
    }

    /// <summary>Takes in all runs that are known, and chooses the units. Nothing is fitted yet.</summary>
    public void Gather()
    {
        var all = chain.Emulation.RunsOf(position);
        var rough = new InputScales(plainInputs, wideInputs, takesLogarithms: true);
        runs = [.. all.Where(run => rough.Of([.. run.Inputs]).All(z => Math.Abs(z) < Farthest))];
        if (runs.Count > MostRuns)
        {
            // The latest are those that this question has asked for. Of the others, the most spread are kept.
            var earlier = runs[..^(MostRuns / 2)];
            var spread = Spacing.Farthest(earlier.ConvertAll(run => rough.Of([.. run.Inputs])), MostRuns / 2, []);
            runs = [.. spread.Select(index => earlier[index]), .. runs[^(MostRuns / 2)..]];
        }

        List<double[]> others = [.. wideInputs, .. runs.Select(run => run.Inputs.ToArray())];
        var logarithmic = new InputScales(plainInputs, others, takesLogarithms: true);
        scales = logarithmic.HasLogarithms ? [new(plainInputs, others, takesLogarithms: false), logarithmic] : [logarithmic];
    }

    public void Fit()
    {
        Gather();
        var inputs = runs.ConvertAll(run => run.Inputs.ToArray());
        for (var output = 0; output < outputs.Length && runs.Count > 0; output++)
        {
            outputs[output].Fit(inputs, [.. runs.Select(run => run.Outputs[output])], scales);
        }
    }

    /// <summary>The points that a first design still needs: as many as make the runs fill the space about as well as a fresh one would.</summary>
    public List<double[]> Start()
    {
        const double Slack = 1.4;
        var radius = Math.Max(6, 1.6 * Math.Sqrt(Dimension));
        var candidates = Within(0, radius);
        var places = candidates.ConvertAll(index => Metric.Of(wideInputs[index]));
        var size = StartSize(Dimension);
        var fresh = Spacing.Farthest(places, size - 1, [new double[places[0].Length]]).ConvertAll(index => places[index]);
        var wanted = Slack * Spacing.LargestGap(places, [.. fresh, new double[places[0].Length]]);
        var picked = Spacing.Farthest(places, size - 1, Places(runs), gap: wanted, least: size - runs.Count);
        return picked.ConvertAll(index => wide[candidates[index]]);
    }

    /// <summary>Points about as far out as failure is, that lie farthest from all runs. The process cannot doubt what it has never seen.</summary>
    public List<double[]> Challenges(double radius, int count, IEnumerable<double[]> also) => FarthestWithin(radius - 1, radius + 0.5, count, also);

    /// <summary>Points whose inputs lie between two distances from the medians, and farthest from all runs.</summary>
    public List<double[]> FarthestWithin(double from, double to, int count, IEnumerable<double[]> also)
    {
        var candidates = Within(from, to);
        List<double[]> known = [.. Places(runs), .. InputsAt([.. also]).Select(inputs => Metric.Of(inputs))];
        return Spacing.Farthest(candidates.ConvertAll(index => Metric.Of(wideInputs[index])), count, known)
            .ConvertAll(index => wide[candidates[index]]);
    }

    /// <summary>For each of some inputs, the distance to the nearest run that had the present constants, in units of the scatter.</summary>
    public IEnumerable<double> Gaps(IEnumerable<double[]> inputs)
    {
        var own = Places(runs.Where(run => Model.Inputs.Index().All(input => input.Item.IsRandom || run.Inputs[input.Index] == plainInputs[0][input.Index])));
        return inputs.Select(row => Metric.Of(row)).Select(place => own.Select(place.DistanceTo).DefaultIfEmpty(double.PositiveInfinity).Min());
    }

    /// <summary>Of some inputs, those that lie farthest from the runs and from each other.</summary>
    public List<int> MostSpread(List<double[]> inputs, int count) => Spacing.Farthest(inputs.ConvertAll(row => Metric.Of(row)), count, Places(runs));

    private static bool IsValid(double[] inputs) => inputs.All(double.IsFinite);

    private List<double[]> Places(IEnumerable<ModelRun> some) => [.. some.Select(run => Metric.Of([.. run.Inputs]))];

    /// <summary>The wide points whose inputs lie between two distances from the medians; or all, if hardly any do, as with bounded inputs.</summary>
    private List<int> Within(double from, double to)
    {
        const int Enough = 30;
        var all = Enumerable.Range(0, wide.Count).ToList();
        var found = all.FindAll(index => Metric.Of(wideInputs[index]).Norm() is var distance && distance >= from && distance <= to);
        return found.Count >= Enough ? found : all;
    }

    private void Emulate(ReadOnlySpan<double> inputs, Span<double> values)
    {
        for (var output = 0; output < outputs.Length; output++)
        {
            values[output] = outputs[output].At(inputs, leans[output]);
        }
    }
}
