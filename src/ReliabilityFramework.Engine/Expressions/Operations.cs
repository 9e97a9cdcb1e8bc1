using MathNet.Numerics;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>Every operator and built-in function. Each gives NaN for a NaN argument, but for the branch that <c>if</c> does not take.</summary>
internal static class Operations
{
    public static readonly Operation Add = new("+", 2, Arithmetic.Add);
    public static readonly Operation Subtract = new("-", 2, Arithmetic.Subtract);
    public static readonly Operation Multiply = new("*", 2, Arithmetic.Multiply);
    public static readonly Operation Divide = new("/", 2, Arithmetic.Divide);
    public static readonly Operation Negate = new("-", 1, Arithmetic.Negate);
    public static readonly Operation Power = new("^", 2, Functions.Power);
    public static readonly Operation NormalQuantile = OneByOne("norminv", StandardNormal.Quantile);

    public static readonly Operation Less = new("<", 2, (x, result) => Margins.Less(x[0], x[1], orEqual: false, result));
    public static readonly Operation AtMost = new("<=", 2, (x, result) => Margins.Less(x[0], x[1], orEqual: true, result));
    public static readonly IReadOnlyList<Operation> Comparisons =
    [
        Less,
        AtMost,
        new(">", 2, (x, result) => Margins.Less(x[1], x[0], orEqual: false, result)),
        new(">=", 2, (x, result) => Margins.Less(x[1], x[0], orEqual: true, result)),
    ];

    public static readonly Operation If = new("if", 3, Margins.If);
    public static readonly Operation Or = new("or", 1, Arithmetic.Min) { TakesMore = true, Gate = GateKind.Or };
    public static readonly Operation And = new("and", 1, Arithmetic.Max) { TakesMore = true, Gate = GateKind.And };
    public static readonly Operation Xor = new("xor", 1, Arithmetic.Xor) { TakesMore = true, Gate = GateKind.Xor };
    public static readonly Operation Not = new("not", 1, Negate.Kernel) { Gate = GateKind.Not };
    public static readonly Operation AtLeast = new("atleast", 2, Margins.AtLeast) { TakesMore = true, Gate = GateKind.AtLeast };

    public static readonly Operation FirstIfAllAreNumbers = new("first", 1, Functions.FirstIfAllAreNumbers) { TakesMore = true };

    /// <summary>It is compiled as comparisons under an 'and', and so has no kernel of its own.</summary>
    public static readonly Operation PriorityAnd = new("pand", 3, (_, _) => throw new NotSupportedException()) { TakesMore = true };

    private static readonly Dictionary<string, Operation> ByName = new Operation[]
    {
        If,
        AtLeast,
        PriorityAnd,
        new("min", 1, Arithmetic.Min) { TakesMore = true },
        new("max", 1, Arithmetic.Max) { TakesMore = true },
        new("sqrt", 1, Arithmetic.Sqrt),
        new("exp", 1, Functions.Exp),
        new("log", 1, Functions.Log),
        new("ln", 1, Functions.Log),
        new("abs", 1, Arithmetic.Abs),
        new("floor", 1, Arithmetic.Floor),
        new("ceil", 1, Arithmetic.Ceiling),
        new("log10", 1, Functions.Log10),
        OneByOne("sign", x => Math.Sign(x)),
        new("sin", 1, Arithmetic.Sin),
        new("cos", 1, Arithmetic.Cos),
        OneByOne("tan", Math.Tan),
        OneByOne("asin", Math.Asin),
        OneByOne("acos", Math.Acos),
        OneByOne("atan", Math.Atan),
        OneByOne("atan2", Math.Atan2),
        OneByOne("sinh", Math.Sinh),
        OneByOne("cosh", Math.Cosh),
        OneByOne("tanh", Math.Tanh),
        OneByOne("erf", SpecialFunctions.Erf),
        OneByOne("gamma", Gamma),
        new("normcdf", 1, Functions.NormalCdf),
        NormalQuantile,
    }.ToDictionary(function => function.Name, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> FunctionNames => ByName.Keys;

    public static Operation? Function(string name) => ByName.GetValueOrDefault(name);

    /// <summary>A built-in constant. The user's own name of that spelling comes first.</summary>
    public static double? Constant(string name) => name switch
    {
        "pi" or "Pi" or "PI" or "π" => Math.PI,
        "Infinity" or "infinity" or "inf" => double.PositiveInfinity,
        _ => null,
    };

    private static double Gamma(double x) => x switch
    {
        > 172 => double.PositiveInfinity,
        <= 0 when double.IsInteger(x) => double.NaN,
        _ when double.IsInteger(x) => SpecialFunctions.Factorial((int)x - 1),
        _ => SpecialFunctions.Gamma(x),
    };

    private static Operation OneByOne(string name, Func<double, double> function) => new(name, 1, (x, result) =>
    {
        var argument = x[0];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = double.IsNaN(argument[i]) ? double.NaN : function(argument[i]);
        }
    });

    private static Operation OneByOne(string name, Func<double, double, double> function) => new(name, 2, (x, result) =>
    {
        var first = x[0];
        var second = x[1];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = function(first[i], second[i]);
        }
    });
}
