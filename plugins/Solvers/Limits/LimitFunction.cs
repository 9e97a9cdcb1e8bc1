using System.Buffers;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Limits;

/// <summary>
/// One probability to find: that the margin g(u) is negative. The margin is an event's own, or a response's distance from a level,
/// so a method that is written for this answers both. NaN is a failed evaluation, and counts as negative.
/// </summary>
/// <param name="Question">The analysis: its options, cost and variables.</param>
/// <param name="Source">The values.</param>
/// <param name="Budget">The count of the source's evaluations at which this limit must stop.</param>
internal sealed record LimitFunction(IQuestion Question, ISource Source, long Budget) : ISource
{
    /// <summary>For a response, the level that it must not exceed.</summary>
    public double? Level { get; init; }

    /// <summary>Whether the opposite event is wanted.</summary>
    public bool IsReversed { get; init; }

    public AnalysisOptions Options { get; init; } = Question.Options;

    /// <summary>The variables: those of the question, or what is left of them in a stratum.</summary>
    public IStandardSpace Space { get; private init; } = Question.Space;

    /// <summary>The same values, with the modes within a min or max as leaves; null if there are none.</summary>
    public Lazy<OpenedLimit?> Opened { get; private init; } = new((OpenedLimit?)null);

    /// <summary>The number of strata that share the effort for one answer.</summary>
    public int Strata { get; init; } = 1;

    /// <summary>Receives the best estimate so far.</summary>
    public Action<Estimate> Report { get; init; } = _ => { };

    public RandomSource Random { get; init; } = new(new RandomStream(Question.Options.Seed).Split(-1));

    public int Dimension => Source.Dimension;

    public long Evaluations => Source.Evaluations;

    /// <summary>The evaluations that may still be spent.</summary>
    public long Left => Math.Max(0, Budget - Evaluations);

    /// <summary>Whether each point is a run of another program: dear, and rounded by printing.</summary>
    public bool IsCostly => Cost == EvaluationCost.External && Source is not FunctionSource;

    /// <summary>That of the question's chain, unless its costly models are replaced.</summary>
    public EvaluationCost Cost { get; private init; } = Question.Cost;

    /// <summary>Whether its values have been printed and read back, and so move in steps.</summary>
    public bool IsRounded => Question.IsRounded && Cost == Question.Cost && Source is not FunctionSource;

    /// <summary>An analysis's event or response, with its whole budget.</summary>
    public static LimitFunction Of(IAnalysis analysis) =>
        new(analysis, new ChainSource(analysis, analysis), analysis.Options.MaxEvaluations ?? long.MaxValue)
        {
            Opened = new(() => analysis.Opened() is { Event: { } tree } opened ? new(tree, new ChainSource(analysis, opened)) : null),
        };

    public LimitFunction Reversed => this with { IsReversed = !IsReversed, Report = estimate => Report(estimate.Complement()) };

    /// <summary>The same question put to a surrogate of the margin, to be sampled to this precision.</summary>
    public LimitFunction OnSurrogate(Func<double[], double> margin, double targetCov, long samples) =>
        new(Question, new FunctionSource(Dimension, margin), samples) { Options = new() { TargetCov = targetCov, MaxEvaluations = samples } };

    /// <summary>The same question put to a chain whose costly models are replaced, with a budget of its own.</summary>
    public LimitFunction OnEmulation(ISource emulated, long evaluations, double? targetCov) => this with
    {
        Source = emulated,
        Cost = EvaluationCost.Model,
        Budget = emulated.Evaluations + evaluations,
        Options = Options with { MaxEvaluations = evaluations, TargetCov = targetCov, Samples = null, Start = null },
        Opened = new((OpenedLimit?)null),
        Strata = 1,
        Report = _ => { },
    };

    /// <summary>This limit, given that the variables are in some of their states.</summary>
    public LimitFunction Within(Stratum stratum)
    {
        var space = new StratumSpace(Space, stratum);
        return this with
        {
            Space = space,
            Source = new StratumSource(Source, space),
            Opened = new(() => Opened.Value is { } opened ? opened with { Source = new StratumSource(opened.Source, space) } : null),
            Options = Options with { Start = null },
        };
    }

    /// <summary>This limit with no more than some further evaluations.</summary>
    public LimitFunction Allowed(long evaluations) => this with { Budget = Evaluations + Math.Min(evaluations, Left) };

    /// <summary>Solves for whichever of the event and its opposite lies away from the medians, where methods for rare events work.</summary>
    /// <param name="solve">Gets a limit whose origin is safe, and the margin there.</param>
    /// <param name="solveAsItIs">
    /// For a method that can also work where the origin fails. With many variables the medians may fail though failure is rare,
    /// and one minus a probability near 1 would then keep no precision.
    /// </param>
    public Estimate OnRareSide(Func<LimitFunction, double, Estimate> solve, Func<LimitFunction, Estimate>? solveAsItIs = null)
    {
        var atOrigin = this.At(new double[Dimension])[0];
        if (!(atOrigin < 0))
        {
            return solve(this, atOrigin);
        }

        var opposite = solve(Reversed, -atOrigin);
        return opposite.Probability > 0.6 && solveAsItIs is not null ? solveAsItIs(this) : opposite.Complement();
    }

    public double MarginOf(double value)
    {
        // A response at its level counts as below it, and a margin is never zero.
        var margin = Level is not { } level ? value : value == level ? -1e-300 : value - level;
        return IsReversed ? -margin : margin;
    }

    public void Evaluate(int count, Action<IBlock> place, ReadValues read) =>
        Source.Evaluate(count, place, Level is null && !IsReversed ? read : (block, values) =>
    {
        var margins = ArrayPool<double>.Shared.Rent(values.Length);
        for (var row = 0; row < values.Length; row++)
        {
            margins[row] = MarginOf(values[row]);
        }

        read(block, margins.AsSpan(0, values.Length));
        ArrayPool<double>.Shared.Return(margins);
    });
}
