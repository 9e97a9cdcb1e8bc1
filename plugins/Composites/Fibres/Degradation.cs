namespace ReliabilityFramework.Composites.Fibres;

/// <summary>One cause of degradation, such as temperature, moisture or cycles.</summary>
internal sealed class Effect : IValidatable
{
    [Input("Its present value")]
    public required double Now { get; set; }

    [Input("Its value when the property was measured")]
    public double Reference { get; set; }

    [Input("The value at which nothing of the property is left")]
    public required double Final { get; set; }

    [Input("The exponent", Minimum = 0)]
    public required double Exponent { get; set; }

    public double Factor => Math.Pow(Math.Max(0, (Final - Now) / (Final - Reference)), Exponent);

    public void Validate(IMistakes mistakes)
    {
        if (Final == Reference)
        {
            mistakes.Add("'final' must differ from 'reference'.", nameof(Final));
        }
    }
}

/// <summary>The multi-factor interaction equation of Chamis, as in IPACS.</summary>
[Extension("degradation", "A property times ((final − now) / (final − reference))^exponent for each of several effects.")]
internal sealed class Degradation : IModel
{
    [Input("The property as measured")]
    public required double Property { get; set; }

    [Input("The effects")]
    public required IReadOnlyList<Effect> Effects { get; set; }

    [Output("The degraded property")]
    public double Value { get; private set; }

    public void Evaluate() => Value = Effects.Aggregate(Property, (left, effect) => left * effect.Factor);
}
