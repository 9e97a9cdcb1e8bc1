using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>
/// Nothing is converted, so this warns where an expression plainly needs a conversion: it adds or compares variables in different units,
/// or takes the sine of degrees. A product may be a conversion, and so has no known unit.
/// </summary>
internal sealed class UnitSlips(ProblemDefinition problem, Diagnostics diagnostics)
{
    private const string Degrees = "deg";

    /// <summary>A number that is a multiple of this is a usual angle in degrees, and no usual one in radians.</summary>
    private const double RoundAngle = 15;

    /// <summary>For each quantity its units, and for each unit its spellings. Any other text is only a note.</summary>
    private static readonly string[][][] Quantities =
    [
        [["Pa", "N/m²", "N/m^2"], ["kPa"], ["MPa", "N/mm²", "N/mm^2"], ["GPa"], ["bar"], ["psi"], ["ksi"]],
        [["m"], ["cm"], ["mm"], ["µm", "um"], ["in"], ["ft"], ["mil"]],
        [["N"], ["kN"], ["MN"], ["lb", "lbf"], ["kip"]],
        [["s"], ["h", "hours"], ["days"], ["years"]],
        [["K", "°C"], ["°F"]],
        [["rad"], [Degrees, "°", "degrees"]],
    ];

    public static void Warn(ProblemDefinition problem, Diagnostics diagnostics)
    {
        var slips = new UnitSlips(problem, diagnostics);
        foreach (var definition in problem.Values.Values.Concat(problem.Events.Values))
        {
            slips.Follow(definition.Terms);
        }

        foreach (var analysis in problem.Analyses)
        {
            slips.Follow(analysis.Terms);
        }
    }

    private static Unit? UnitOf(Definition variable)
    {
        var text = (variable.Settings?.Given(nameof(VariableSettings.Unit)) as FixedSetting)?.Value as string;
        foreach (var (quantity, units) in Quantities.Index())
        {
            if (Array.Find(units, spellings => spellings.Contains(text)) is [var usual, ..])
            {
                return new(variable.Name, quantity, usual, text ?? usual);
            }
        }

        return null;
    }

    /// <summary>The terms are in postfix order, one expression after another.</summary>
    private void Follow(IEnumerable<Term> terms)
    {
        var stack = new List<Operand>();
        foreach (var term in terms)
        {
            var count = (term as OperationTerm)?.Count ?? (term as TableTerm)?.Count ?? 0;
            var operands = stack[^count..];
            stack.RemoveRange(stack.Count - count, count);
            stack.Add(term switch
            {
                NumberTerm number => new(null, number.Value),
                OperationTerm operation => Apply(operation, operands),
                _ => problem.NamedBy(term) switch
                {
                    { Kind: DefinitionKind.Variable } variable => new(UnitOf(variable), null),
                    { Kind: DefinitionKind.Constant, Formula.Terms: [NumberTerm number] } => new(null, number.Value),
                    _ => default,
                },
            });
        }
    }

    private Operand Apply(OperationTerm term, List<Operand> operands)
    {
        var operation = term.Operation;
        if (operation.Name is "sin" or "cos" or "tan" && operands is [var angle] && angle.IsInDegrees)
        {
            diagnostics.Warning(term.Location, $"'{operation.Name}' takes radians, and this looks like degrees. Multiply it by pi / 180.");
        }

        if (operation == Operations.Negate)
        {
            return operands[0];
        }

        var isComparison = Operations.Comparisons.Contains(operation);
        if (!isComparison && operation.Name is not ("+" or "-" or "min" or "max" or "abs"))
        {
            return default;
        }

        var units = operands.Select(operand => operand.Unit).OfType<Unit>().ToList();
        if (units is [var first, ..] && units.Find(unit => unit.Quantity == first.Quantity && unit.Usual != first.Usual) is { } other)
        {
            diagnostics.Warning(
                term.Location,
                $"'{first.Variable}' is in {first.Text} and '{other.Variable}' in {other.Text}, and nothing is converted. "
                + "Give both in one unit, or multiply one by its factor.");
            return default;
        }

        return isComparison ? default : new(units.FirstOrDefault(), null);
    }

    /// <summary>A variable's unit, as its <c>Text</c> gives it and in its <c>Usual</c> spelling.</summary>
    private sealed record Unit(string Variable, int Quantity, string Usual, string Text);

    /// <summary>What is known of a part of an expression: its unit, or that it is a plain number.</summary>
    private readonly record struct Operand(Unit? Unit, double? Number)
    {
        public bool IsInDegrees => Unit?.Usual == Degrees || (Number is > 0 and var number && number % RoundAngle == 0);
    }
}
