using System.Linq.Expressions;

namespace ReliabilityFramework.Engine.Problems.Reading;

/// <summary>A program's own function as a model.</summary>
internal sealed class LambdaModel : IModel
{
    public const string ValueName = "value";

    public Func<double[], double> Function { get; init; } = _ => double.NaN;

    [Input("One expression for each parameter")]
    public double[] Arguments { get; set; } = [];

    [Output("What the function gives", Name = ValueName)]
    public double Value { get; private set; }

    /// <summary>The expressions that were given or, if none was, the names of the function's parameters.</summary>
    public static string[] ArgumentsOf(Delegate function, string[] arguments)
    {
        var count = TypesOf(function).Length - 1;
        string[] named = arguments.Length > 0 ? arguments : [.. function.Method.GetParameters().TakeLast(count).Select(parameter => parameter.Name ?? "")];
        return named.Length == count
            ? named
            : throw new ArgumentException($"The function has {count} parameters, and {named.Length} are given. Give one for each, or none.", nameof(arguments));
    }

    public static Func<double[], double> Compile(Delegate function)
    {
        var types = TypesOf(function);
        if (types.Any(type => type != typeof(double)))
        {
            throw new ArgumentException("A model must take doubles and give a double, as (double load, double area) => load / area does.", nameof(function));
        }

        var values = Expression.Parameter(typeof(double[]));
        var each = Enumerable.Range(0, types.Length - 1).Select(index => Expression.ArrayIndex(values, Expression.Constant(index)));
        return Expression.Lambda<Func<double[], double>>(Expression.Invoke(Expression.Constant(function), each), values).Compile();
    }

    public void Evaluate() => Value = Function(Arguments);

    /// <summary>Those of the parameters, and then that of the result.</summary>
    private static Type[] TypesOf(Delegate function)
    {
        var call = function.GetType().GetMethod(nameof(Action.Invoke)) ?? function.Method;
        return [.. call.GetParameters().Select(parameter => parameter.ParameterType), call.ReturnType];
    }
}
