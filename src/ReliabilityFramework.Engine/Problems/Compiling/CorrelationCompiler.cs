using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>Turns the correlations of the file into those of the variables' standard normals (the Nataf model).</summary>
internal sealed class CorrelationCompiler(Scope scope, Diagnostics diagnostics)
{
    private readonly Dictionary<VariableNode, HermiteSeries> series = [];
    private readonly Dictionary<(string, string), Location> pairs = [];
    private readonly Correlations correlations = new();

    /// <returns>The correlations, or null if they cannot all hold.</returns>
    public Correlations? Compile()
    {
        var firstUse = new OrderedDictionary<AxisNode, Location>();
        foreach (var definition in scope.Problem.Correlations)
        {
            var first = Variable(definition.First, definition.Second);
            var second = Variable(definition.Second, definition.First);
            var value = scope.Constant(definition.Value, "a correlation");
            if (IsValid(definition, value) && (first, second, value) is ({ } a, { } b, { } given) && given != 0
                && NormalCorrelation(definition, a, b, given) is { } normal)
            {
                correlations.Add(a.Axis, b.Axis, normal);
                firstUse.TryAdd(a.Axis, definition.Location);
                firstUse.TryAdd(b.Axis, definition.Location);
            }
        }

        var impossible = correlations.Groups([.. firstUse.Keys]).Where(group => correlations.CholeskyFactor(group) is null).ToList();
        foreach (var group in impossible)
        {
            diagnostics.Error(
                firstUse[group[0]],
                $"the correlations between {Wording.List(group.Select(axis => axis.Axis.Name))} cannot all hold: their matrix is not positive definite. "
                + "Check their signs, and note that a pair which is not listed has none.");
        }

        return impossible.Count == 0 ? correlations : null;
    }

    private VariableNode? Variable(Reference reference, Reference partner)
    {
        var variables = scope.Problem.Values.Values.Where(value => value.Kind == DefinitionKind.Variable);
        var definition = scope.Problem.Values.GetValueOrDefault(reference.Name);
        if (definition?.Kind != DefinitionKind.Variable)
        {
            var hint = Wording.Suggestion(reference.Name, variables.Select(variable => variable.Name), "variables");
            diagnostics.Error(reference.Location, $"a correlation names '{reference.Name}', which is no variable. {hint}");
            return null;
        }

        var node = scope.Nodes.GetValueOrDefault(definition);
        if (node is ConstantNode)
        {
            correlations.Dropped.Add((reference.Name, partner.Name));
        }

        return node as VariableNode;
    }

    private bool IsValid(CorrelationDefinition definition, double? value)
    {
        var (first, second) = (definition.First.Name, definition.Second.Name);
        var pair = string.CompareOrdinal(first, second) < 0 ? (first, second) : (second, first);
        var mistake = first == second ? $"a correlation needs two variables, and this names '{first}' twice."
            : !pairs.TryAdd(pair, definition.Location) ? $"the correlation of '{first}' and '{second}' is already given on line {pairs[pair].Line}. Remove one."
            : value is 1 or -1 ? $"a correlation of {value} leaves one variable. Make '{second}' a model: an expression of '{first}'."
            : value is < -1 or > 1 ? $"a correlation must lie between -1 and 1, but this is {Wording.Number(value.Value)}."
            : null;
        return Accept(definition, mistake);
    }

    private double? NormalCorrelation(CorrelationDefinition definition, VariableNode a, VariableNode b, double value)
    {
        if (definition.Kind == CorrelationKind.Normal)
        {
            return value;
        }

        var isRank = definition.Kind == CorrelationKind.Spearman;
        if (!Accept(definition, WhyUnfit(a, isRank) ?? WhyUnfit(b, isRank)))
        {
            return null;
        }

        if (isRank)
        {
            // For a bivariate normal, Spearman's rho is (6 / π) asin(r / 2).
            return 2 * Math.Sin(Math.PI * value / 6);
        }

        var (first, second) = (Series(a), Series(b));
        var (least, most) = (first.PearsonWith(second, -1), first.PearsonWith(second, 1));
        var isReachable = value > least && value < most;
        var normal = isReachable ? Roots.Find((wanted, r) => first.PearsonWith(second, r) - wanted, value, -1, 1, 1e-14) : 1;
        var mistake = first.ErrorWith(second, normal) > 1e-4
            ? $"'{a.Name}' and '{b.Name}' both move in steps, and so strong a Pearson correlation between them cannot be fitted accurately, if at all. "
                + "Give that of their underlying normals, by adding \"normal\"."
            : isReachable ? null
            : $"with their distributions, the correlation of '{a.Name}' and '{b.Name}' can only be between {least:0.####} and {most:0.####}. "
                + "If it is of another kind, add \"spearman\" or \"normal\".";
        return Accept(definition, mistake) ? normal : null;
    }

    private string? WhyUnfit(VariableNode variable, bool isRank) => variable switch
    {
        { IsConditional: true } =>
            $"'{variable.Name}' has random parameters, so only the correlation of its underlying normal can be given. Add \"normal\" as a fourth item.",
        { Axis.Axis.IsDiscrete: true } when isRank =>
            $"'{variable.Name}' is discrete, so its ranks have ties. Give Pearson's correlation, or add \"normal\" in place of \"spearman\".",
        _ when !isRank && !Series(variable).HasVariance =>
            $"'{variable.Name}' has no finite variance above zero, or tails too heavy to compute it, so it has no Pearson correlation. Add \"spearman\".",
        _ => null,
    };

    private HermiteSeries Series(VariableNode variable)
    {
        if (!series.TryGetValue(variable, out var known))
        {
            using var distribution = variable.Distribution.Create();
            series[variable] = known = new(Marginal.Of(distribution));
        }

        return known;
    }

    private bool Accept(CorrelationDefinition definition, string? mistake)
    {
        if (mistake is not null)
        {
            diagnostics.Error(definition.Location, mistake);
        }

        return mistake is null;
    }
}
