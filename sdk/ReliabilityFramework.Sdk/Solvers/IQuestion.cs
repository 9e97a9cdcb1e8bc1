namespace ReliabilityFramework.Sdk;

/// <summary>What an analysis asks: the probability of an event, or the distribution of a response.</summary>
public interface IQuestion
{
    /// <summary>The event, or null if a response is asked for.</summary>
    FaultTree? Event { get; }

    /// <summary>
    /// The model of which the response is an output, or null. Its constant inputs are set, and the others are NaN.
    /// <see cref="IBlock.UseModel"/> gives it with the inputs of a point.
    /// </summary>
    IModel? Model { get; }

    /// <summary>The name of the output of <see cref="Model"/> that is the response, or null.</summary>
    string? ModelOutput => null;

    /// <summary>The event or response as the problem file gives it; null for a calculation that has none.</summary>
    IFormula? Subject { get; }

    /// <summary>The options that mean the same for every solver.</summary>
    AnalysisOptions Options { get; }

    /// <summary>The variables that the event or response depends on.</summary>
    IStandardSpace Space { get; }

    /// <summary>A hint of what one point costs.</summary>
    EvaluationCost Cost { get; }

    /// <summary>
    /// The costly models with random inputs, each after those that feed it. There are none if one lies within a nested analysis, where
    /// nothing can stand in for it.
    /// </summary>
    IReadOnlyList<CostlyModel> CostlyModels => [];

    /// <summary>Whether the chain holds an external code, whose numbers are rounded by printing, whatever it costs.</summary>
    bool IsRounded => Cost == EvaluationCost.External;

    /// <summary>
    /// How coarse printing makes the chain, as far as the evaluations so far show: the distance in standard normal space over which
    /// the most rounded number in it changes by its last digit. A difference step must be many times longer.
    /// </summary>
    double Rounding { get; }

    /// <summary>The problem's constants, with the values that they have in this question.</summary>
    IReadOnlyDictionary<string, double> Constants { get; }

    /// <summary>The positions in <see cref="IStandardSpace.Axes"/> of the axes on which an event depends, in rising order.</summary>
    /// <param name="node">The event's position in <see cref="FaultTree.Nodes"/>.</param>
    IReadOnlyList<int> AxesOf(int node);

    /// <summary>The question of another event's probability. Its axes are those that the event needs, in the same order as here.</summary>
    /// <param name="tree">Logic over leaves of <see cref="Event"/>, which must be the very objects, and over new basic events.</param>
    IQuestion About(FaultTree tree);

    /// <summary>
    /// The same margin or response, with the modes that <c>min</c>, <c>max</c> and <c>abs</c> join as leaves of its <see cref="Event"/>. Each
    /// of those may be smooth where the whole is not. The axes are the same. It is null if there are no such modes.
    /// </summary>
    IQuestion? Opened() => null;

    /// <summary>The question of a condition's probability.</summary>
    /// <param name="condition">An input of the solver.</param>
    IQuestion About(ICondition condition);

    /// <summary>
    /// The question of some formulas' values. The first is the response, and <see cref="IBlock.Margins"/> gives each by its position.
    /// If any is NaN, so is the response.
    /// </summary>
    /// <param name="formulas">Inputs of the solver, or <see cref="Subject"/>. A condition's value is its margin.</param>
    IQuestion ValuesOf(params IReadOnlyList<IFormula> formulas);

    /// <summary>The same question with other options. The budget stays that of the analysis.</summary>
    /// <param name="options">The options.</param>
    IQuestion With(AnalysisOptions options);

    /// <summary>The same question, in which some constants or variables are axes whose coordinate is their very value.</summary>
    /// <param name="names">Their names.</param>
    /// <exception cref="ArgumentException">A name is unknown, or must be constant. The message says which.</exception>
    IQuestion Freeing(IEnumerable<string> names);

    /// <summary>The same question with other values of constants, or with variables fixed. Options that name them follow.</summary>
    /// <param name="values">The values, by name.</param>
    /// <exception cref="ArgumentException">A name is unknown, or the problem has a mistake with these values. The message says which.</exception>
    IQuestion Given(IReadOnlyDictionary<string, double> values);

    /// <summary>An installed solver with its default options; null if there is none of that name.</summary>
    /// <param name="name">What a problem file calls it; null for the default solver.</param>
    ISolver? SolverNamed(string? name);

    /// <summary>Reports why another solver would refuse this question, or ignore a part of it. No model runs.</summary>
    /// <param name="solver">The solver to which the question will be passed on.</param>
    /// <param name="mistakes">Where to report.</param>
    void CheckWith(ISolver solver, IMistakes mistakes) => solver.Check(this, mistakes);
}

/// <summary>The dearest kind of step in a chain.</summary>
public enum EvaluationCost
{
    /// <summary>Expressions only: nanoseconds.</summary>
    Formula,

    /// <summary>A plugin's model, or anything that is declared cheap: usually microseconds.</summary>
    Model,

    /// <summary>Another program, or a model that is declared costly: milliseconds to days.</summary>
    External,
}
