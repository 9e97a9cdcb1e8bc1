namespace ReliabilityFramework.Engine.Binding;

/// <summary>A way for a run to end that is an answer although it gives no numbers, such as a collapse.</summary>
internal sealed class OutcomeRule : IValidatable
{
    [Input("A regular expression that the log of such a run matches")]
    public required string When { get; set; }

    [Input("The value of each of the model's outputs for such a run; it may be \"Infinity\" or \"-Infinity\"")]
    [MayBeInfinite]
    public required IReadOnlyDictionary<string, double> Outputs { get; set; }

    /// <summary>Reports a pattern that would be found in every log.</summary>
    public static void CheckPattern(string? pattern, string input, IMistakes mistakes)
    {
        if (Patterns.Check(pattern, input, mistakes)?.IsMatch("") == true)
        {
            mistakes.Add("this pattern matches even an empty log. Give words that only such a run prints, with no '|' at an end.", input);
        }
    }

    public void Validate(IMistakes mistakes) => CheckPattern(When, nameof(When), mistakes);

    /// <summary>A run that has not come to its end has no output that could be read, so the rule must give them all.</summary>
    public void CheckNames(IReadOnlyList<string> outputs, IMistakes mistakes)
    {
        var unknown = Outputs.Keys.Except(outputs).ToList();
        foreach (var name in unknown)
        {
            var hint = Wording.Suggestion(name, outputs, "outputs");
            mistakes.Add($"this model has no output '{name}'. {hint}", $"{nameof(Outputs)}[{name}]");
        }

        if (unknown.Count == 0 && outputs.Except(Outputs.Keys).ToList() is [_, ..] missing)
        {
            mistakes.Add($"an outcome gives every output of its model a value. Add {Wording.List(missing)}.", nameof(Outputs));
        }
    }
}

/// <summary>Marks an input whose numbers may be written "Infinity" and "-Infinity".</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MayBeInfiniteAttribute : Attribute
{
    public static double? Read(string text) => text.Trim().ToUpperInvariant() switch
    {
        "INFINITY" or "+INFINITY" => double.PositiveInfinity,
        "-INFINITY" => double.NegativeInfinity,
        _ => null,
    };
}
