using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>A limit whose costly models are replaced by their surrogates, in the limit's own stratum if it has one.</summary>
internal sealed class EmulatedChain
{
    private readonly LimitFunction real;
    private readonly ISource source;

    public EmulatedChain(LimitFunction real, IEmulation emulation)
    {
        this.real = real;
        Emulation = emulation;
        source = new EmulatedSource(emulation, real.Question.Space.Axes.Count);
    }

    public IEmulation Emulation { get; }

    public IReadOnlyList<CostlyModel> Models => real.Question.CostlyModels;

    public int Dimension => real.Dimension;

    /// <summary>The same question on the surrogates, with a budget of its own. They must have been fitted, if it is a tree.</summary>
    public LimitFunction Cheap(long evaluations, double? targetCov = null)
    {
        var whole = source;
        if (real.Question.Event is { } tree && tree.Nodes.Count(node => node is not Gate) > 1)
        {
            whole = BalancedTree.Measure(source, tree, count: 500, real.Random.NextStream());
        }

        return real.OnEmulation(InStratum(whole), evaluations, targetCov);
    }

    /// <summary>The inputs of one model at some points.</summary>
    public List<double[]> InputsAt(int model, IReadOnlyList<double[]> points)
    {
        var inputs = points.Select(_ => new double[Models[model].Inputs.Count]).ToList();
        InStratum(source).Evaluate(points.Count, Draws.Given(points), (block, _) =>
        {
            for (var input = 0; input < inputs[0].Length; input++)
            {
                var column = Emulation.InputOf(block, model, input);
                for (var row = 0; row < column.Length; row++)
                {
                    inputs[block.Start + row][input] = column[row];
                }
            }
        });
        return inputs;
    }

    public void Run(int model, IReadOnlyList<double[]> points)
    {
        if (points.Count > 0)
        {
            Emulation.Run(model, real.Space is StratumSpace stratum ? [.. points.Select(stratum.Lift)] : points);
        }
    }

    private ISource InStratum(ISource whole) => real.Space is StratumSpace stratum ? new StratumSource(whole, stratum) : whole;

    private sealed class EmulatedSource(IEmulation emulation, int dimension) : ISource
    {
        public int Dimension => dimension;

        public long Evaluations { get; private set; }

        public void Evaluate(int count, Action<IBlock> place, ReadValues read)
        {
            emulation.Evaluate(count, place, block => read(block, block.Values));
            Evaluations += count;
        }
    }
}
