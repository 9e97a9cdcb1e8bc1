using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>One question's chain with its costly models replaced, and for each of those a chain in which it alone is real.</summary>
internal sealed class Emulation : IEmulation, IDisposable
{
    private readonly AnalysisPlan plan;
    private readonly RunContext context;
    private readonly Action<int> spend;
    private readonly List<EmulatedModel> models;
    private readonly Evaluator emulated;
    private readonly RealModel?[] real;

    /// <param name="plan">The question.</param>
    /// <param name="context">Where to evaluate.</param>
    /// <param name="spend">Is called before so many real evaluations, and throws if the budget has no room for them.</param>
    public Emulation(AnalysisPlan plan, RunContext context, Action<int> spend)
    {
        this.plan = plan;
        this.context = context;
        this.spend = spend;
        models = ModelsOf(plan);
        real = new RealModel?[models.Count];
        emulated = Evaluator([.. plan.Targets, .. models.SelectMany(model => model.Inputs), plan.Targets[^1]], models, context);
    }

    /// <summary>The evaluators whose points count.</summary>
    public IEnumerable<Evaluator> Real => real.OfType<RealModel>().Select(model => model.Evaluator);

    /// <summary>That of the emulated chain, whose cheap models may have warnings.</summary>
    public Evaluator Emulated => emulated;

    /// <summary>The costly models that a solver may replace; none if a nested analysis holds one.</summary>
    public static List<EmulatedModel> ModelsOf(AnalysisPlan plan)
    {
        var isNested = plan.Chain.Steps.OfType<NestedNode>().Any(nested => nested.Analysis.Models.Any(model => model.IsCostly));
        return isNested ? [] : [.. plan.Chain.Steps.OfType<ModelNode>().Where(model => model.IsCostly).Select(Describe)];

        EmulatedModel Describe(ModelNode node)
        {
            var varying = node.Model.Varying.ToList();
            var named = RunKeys.NamingIn(node.Model.Setting).Select(expression => (
                expression.Text.Trim(),
                node.Model.Constants.TryGetValue(expression, out var value)
                    ? plan.Problem.Scope.Graph.Constant(value)
                    : node.Inputs[varying.IndexOf(expression)]));
            var normals = node.Inputs.Skip(varying.Count).Select((normal, index) => ($"scatter {index + 1}", normal));
            return new(node, [.. named, .. normals], [.. plan.Chain.Outputs[node]]);
        }
    }

    public void Replace(int model, Emulator emulator) => models[model].Emulator = emulator;

    public void Evaluate(int count, Action<IBlock> place, Action<IBlock> read) => emulated.Evaluate(count, place, read);

    public ReadOnlySpan<double> InputOf(IBlock block, int model, int input) =>
        block.Margins(plan.Targets.Count + models.Take(model).Sum(earlier => earlier.Inputs.Count) + input);

    public void Run(int model, IReadOnlyList<double[]> points)
    {
        spend(points.Count);
        var own = real[model] ??= MakeReal(models[model]);
        var inputs = models[model].Inputs.Count;
        var rows = points.Select(_ => new double[inputs + models[model].Outputs.Count]).ToArray();
        own.Evaluator.Evaluate(points.Count, Place, Read);

        // Without a store, the name tells the models of one study apart.
        own.Family ??= context.Store is null ? models[model].Node.Name : own.Tally.Family;
        var known = own.Family is null ? own.Unstored : context.Known.Of(own.Family);
        foreach (var row in rows.Where(row => !row.AsSpan(0, inputs).Contains(double.NaN)))
        {
            var outputs = models[model].Outputs.Zip(row[inputs..], (output, value) => (output.Name, value));
            known.Add(new(row[..inputs], outputs.ToDictionary()));
        }

        void Place(IBlock block)
        {
            for (var row = 0; row < block.Count; row++)
            {
                foreach (var (axis, coordinate) in points[block.Start + row].Index())
                {
                    block.Coordinates(axis)[row] = coordinate;
                }
            }
        }

        void Read(IBlock block)
        {
            for (var row = 0; row < block.Count; row++)
            {
                for (var column = 0; column < rows[0].Length; column++)
                {
                    rows[block.Start + row][column] = block.Margins(column)[row];
                }
            }
        }
    }

    public IReadOnlyList<ModelRun> RunsOf(int model)
    {
        var names = models[model].Outputs.Select(output => output.Name).ToList();
        var known = real[model] is not { } own ? [] : own.Family is null ? own.Unstored : context.Known.Of(own.Family);
        var usable = known.Where(run => names.TrueForAll(run.Outputs.ContainsKey))
            .DistinctBy(run => string.Join(' ', run.Numbers.Select(BitConverter.DoubleToInt64Bits)))
            .ToList();
        foreach (var key in usable.Select(run => run.StoredAs).OfType<string>())
        {
            context.Tally?.Add(new(key), isNew: false);
        }

        return usable.ConvertAll(run => new ModelRun(run.Numbers, names.ConvertAll(name => run.Outputs[name])));
    }

    public void Dispose()
    {
        foreach (var evaluator in Real.Append(emulated))
        {
            evaluator.Dispose();
        }
    }

    private Evaluator Evaluator(List<Node> targets, IEnumerable<EmulatedModel> replaced, RunContext within)
    {
        var chain = new Chain(targets, node => !node.IsRandom) { Emulated = replaced.ToDictionary(model => model.Node) };
        return new(chain, plan.Space, targets, within with { SamplesKept = 0 });
    }

    private RealModel MakeReal(EmulatedModel model)
    {
        var tally = new RunTally(context.Tally);
        return new(Evaluator([.. model.Inputs, .. model.Outputs], models.Except([model]), context with { Tally = tally }), tally);
    }

    private sealed record RealModel(Evaluator Evaluator, RunTally Tally)
    {
        /// <summary>The model as the store knows it, which its first run shows.</summary>
        public string? Family { get; set; }

        /// <summary>The points at which it could not even be started, before any other.</summary>
        public List<KnownRun> Unstored { get; } = [];
    }
}
