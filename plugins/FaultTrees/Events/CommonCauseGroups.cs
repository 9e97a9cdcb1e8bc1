namespace ReliabilityFramework.FaultTrees.Events;

/// <summary>Like parts that may fail of one cause. Each member is an event, named group.member: that any cause which includes it occurs.</summary>
internal abstract class CommonCauseGroup : IEventImporter, IValidatable
{
    private List<int[]>? causes;

    [Input("The members' names")]
    public required IReadOnlyList<string> Members { get; set; }

    [Input("Each member's total probability of failure, of all causes", Minimum = 0, Maximum = 1)]
    public required double Probability { get; set; }

    /// <summary>For each number of members, from 1, the part of the total that one cause has.</summary>
    protected abstract double[] Parts { get; }

    /// <summary>NaN for each number of members that has causes. So the tree stays the same when a random factor is 0.</summary>
    protected virtual double[] Pattern => [.. Parts.Select(_ => double.NaN)];

    public virtual void Validate(IMistakes mistakes)
    {
        if (Members.Count < 2 || Members.Distinct().Count() < Members.Count || Members.Contains(""))
        {
            mistakes.Add("a group needs two or more 'members', each with a name of its own.", nameof(Members));
        }
    }

    public FaultTree Import(IMistakes mistakes)
    {
        var sets = causes ??= CommonCause.Causes(Members.Count, Pattern).ConvertAll(cause => cause.Members);
        var parts = Parts;
        return new(
        [
            .. sets.Select(set => new BasicEvent($"[{string.Join(' ', set.Select(member => Members[member]))}]", parts[set.Length - 1] * Probability)),
            .. Members.Select((name, member) => new Gate(name, GateKind.Or, [.. Enumerable.Range(0, sets.Count).Where(set => sets[set].Contains(member))])),
        ]);
    }
}

[Extension("beta-factor", "A common-cause group whose members fail alone, or all together.")]
internal sealed class BetaFactor : CommonCauseGroup
{
    [Input("The part of a member's failures in which all fail", Minimum = 0, Maximum = 1)]
    public required double Beta { get; set; }

    protected override double[] Parts => CommonCause.BetaFactor(Members.Count, Beta);

    protected override double[] Pattern => CommonCause.BetaFactor(Members.Count, double.NaN);
}

[Extension("multiple-greek-letter", "A common-cause group with a conditional probability for each further member that fails.")]
internal sealed class MultipleGreekLetter : CommonCauseGroup
{
    [Input("β, γ, δ, …: that a cause which fails one, two, three, … members fails one more", Minimum = 0, Maximum = 1)]
    public required IReadOnlyList<double> Factors { get; set; }

    protected override double[] Parts => CommonCause.GreekLetters(Members.Count, Factors);

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Factors.Count == 0 || Factors.Count >= Members.Count)
        {
            mistakes.Add($"a group of {Members.Count} takes from 1 to {Members.Count - 1} 'factors', starting with β.", nameof(Factors));
        }
    }
}

[Extension("alpha-factor", "A common-cause group with the share of failure events in which one, two, … members fail.")]
internal sealed class AlphaFactor : CommonCauseGroup
{
    [Input("α₁, α₂, …, which add up to 1", Minimum = 0, Maximum = 1)]
    public required IReadOnlyList<double> Factors { get; set; }

    [Input("Whether the members are tested in turn, and not all at once")]
    public bool Staggered { get; set; }

    protected override double[] Parts => CommonCause.AlphaFactors(Members.Count, Factors, Staggered);

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Factors.Count < 2 || Factors.Count > Members.Count || Math.Abs(Factors.Sum() - 1) > 0.01)
        {
            mistakes.Add($"a group of {Members.Count} takes from 2 to {Members.Count} 'factors', which start with α₁ and add up to 1.", nameof(Factors));
        }
    }
}
