namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Only a model with a type takes a 'cost', so this one makes a formula count as costly.</summary>
[Extension(Name, "Gives back its input.")]
internal sealed class PassThrough : IModel
{
    public const string Name = "pass-through";

    [Input("Any number")]
    public required double Value { get; set; }

    [Output("The same number")]
    public double Result { get; private set; }

    public void Evaluate() => Result = Value;
}
