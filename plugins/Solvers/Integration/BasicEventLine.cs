using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.Integration;

/// <summary>
/// A tree whose basic events are taken exactly, so that only its variables are integrated over. Along a line, the limit states change
/// at their roots, and between those the top event has a probability that is constant, or as smooth as the basic events' own.
/// </summary>
internal sealed class BasicEventLine
{
    private readonly LimitFunction limit;
    private readonly FaultTree tree;
    private readonly TreeDiagram diagram;

    private BasicEventLine(LimitFunction limit, FaultTree tree, TreeDiagram diagram)
    {
        this.limit = limit;
        this.tree = tree;
        this.diagram = diagram;
    }

    /// <summary>Whether a question has basic events, and nothing else depends on their outcomes.</summary>
    public static bool Suits(IQuestion question) =>
        question.Event is { } tree && tree.Nodes.Any(node => node is BasicEvent)
        && Enumerable.Range(0, tree.Nodes.Count).All(node => tree.Nodes[node] is Gate || !TreeDiagram.NamesEvent(question, tree, node));

    /// <returns>Null if the tree does not suit, or is too large.</returns>
    public static BasicEventLine? Of(LimitFunction limit) =>
        Suits(limit.Question) && limit.Question.Event is { } tree && TreeDiagram.Of(tree, CancellationToken.None) is { } diagram
            ? new(limit, tree, diagram)
            : null;

    /// <summary>The top event's probability at points whose basic events' coordinates are 0; NaN where an evaluation fails.</summary>
    public double[] At(IReadOnlyList<double[]> points)
    {
        var probabilities = new double[points.Count];
        limit.Evaluate(points.Count, Draws.Given(points), (block, margins) =>
        {
            for (var row = 0; row < block.Count; row++)
            {
                probabilities[block.Start + row] = double.IsNaN(margins[row])
                    ? double.NaN
                    : diagram.ProbabilityGiven(leaf => Chance(leaf, block.Margins(leaf)[row]));
            }
        });
        return probabilities;
    }

    /// <summary>∫ φ(t) P(top | t) dt along a line. A failed evaluation counts as a failure.</summary>
    /// <param name="line">The line.</param>
    /// <param name="grid">The points between which roots are sought.</param>
    /// <param name="tolerance">The relative error allowed.</param>
    /// <param name="allowed">The absolute error allowed.</param>
    /// <param name="counts">Gives what counts of the probability at a point.</param>
    public double Integrate(Line line, double[] grid, double tolerance, double allowed, Func<double, double> counts)
    {
        var roots = from leaf in Enumerable.Range(0, tree.Nodes.Count)
                    where tree.Nodes[leaf] is LimitState
                    from stretch in LineScan.FindThinToo(limit with { Source = new LeafSource(limit, leaf) }, line, grid, 0.003 * tolerance)
                    from end in new[] { stretch.From, stretch.To }
                    where double.IsFinite(end)
                    select end;
        List<double> ends = [grid[0], .. roots.Order(), grid[^1]];
        var pieces = ends.Zip(ends.Skip(1)).ToList();
        var isConstant = !tree.Nodes.Any(node => node is BasicEvent { Probability: null });
        if (isConstant)
        {
            var inMiddle = At(pieces.ConvertAll(piece => line.At(0.5 * (piece.First + piece.Second))));
            return pieces.Zip(inMiddle, (piece, probability) => counts(probability) * StandardNormal.Between(piece.First, piece.Second)).Sum();
        }

        return pieces.Sum(piece => Quadrature.Integrate(Integrand, line, piece.First, piece.Second, 0.3 * tolerance, allowed / pieces.Count).Value);

        double Integrand(Line along, double t) => StandardNormal.Density(t) * counts(At([along.At(t)])[0]);
    }

    /// <summary>A basic event's margin is its coordinate less Φ⁻¹(probability).</summary>
    private double Chance(int leaf, double margin) => tree.Nodes[leaf] switch
    {
        BasicEvent basic => basic.Probability ?? StandardNormal.Cdf(-margin),
        _ => margin < 0 ? 1 : 0,
    };
}
