namespace ReliabilityFramework.Composites.Laminates;

internal enum CollapseCriterion
{
    FirstFibre,
    LastPly,
}

/// <summary>
/// A cracked matrix takes a ply's E2 and G12, and broken fibres its E1; with Lee's criteria, its G12 too. A delamination ends the laminate,
/// and so does a load that what is left cannot bear.
/// </summary>
[Extension("laminate", "A laminate's ply stresses (ply1.s1, .s2, .s6), its first ply failure and its collapse, by classical laminate theory.")]
internal sealed class Laminate : Layup, IProgressiveModel, INamedOutputs
{
    private const int Matrix = 0;
    private const int Fibre = 1;
    private const int Delamination = 2;

    private static readonly string[] Kinds = ["matrix", "fibre", "delamination"];
    private static readonly string[] Components = ["s1", "s2", "s6"];

    private LoadRamp? ramp;

    [Input("The plies, from the bottom")]
    public required IReadOnlyList<BreakablePly> Plies { get; set; }

    [Input("The material of each ply")]
    public BreakableLamina? Material { get; set; }

    [Input("The shear force through the thickness, for Lee's delamination")]
    public double? Q { get; set; }

    [Input("The criterion of a ply's matrix")]
    public Criterion Criterion { get; set; }

    [Input("What counts as collapse, beside a mechanism: the first broken fibres, or those of every ply")]
    public CollapseCriterion Ending { get; set; }

    [Output("The factor on the loads at the first ply failure")]
    public double First => (ramp ??= LoadRamp.Of(this)).First;

    [Output("The largest factor on the loads that the laminate bears")]
    public double Collapse => (ramp ??= LoadRamp.Of(this)).Collapse;

    [Output("The intact laminate's strain along x, at its middle")]
    public double StrainX => Analyse([]).Strain.Along;

    [Output("Its strain along y")]
    public double StrainY => Analyse([]).Strain.Across;

    [Output("Its shear strain")]
    public double StrainXy => Analyse([]).Strain.Shear;

    public IReadOnlyList<string> Modes => field ??= [.. Plies.SelectMany((_, ply) => Kinds.Take(PerPly).Select(kind => $"{ply + 1} {kind}"))];

    public IReadOnlyList<string> OutputNames => [.. Plies.SelectMany((_, ply) => Components.Select(component => $"ply{ply + 1}.{component}"))];

    protected override IReadOnlyList<Ply> Sequence => Plies;

    private int PerPly => Q is null ? 2 : 3;

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Criterion != Criterion.Lee && Q is not null)
        {
            mistakes.Add("only the criterion 'lee' uses 'Q'. Choose it, or leave 'Q' out.", nameof(Q));
        }

        for (var ply = 0; ply < Plies.Count; ply++)
        {
            var input = Plies[ply].Material is null ? nameof(Material) : nameof(Plies);
            if (Criterion != Criterion.Lee && MaterialOf(ply) is { Interlaminar: not null })
            {
                mistakes.Add($"only the criterion 'lee' uses 'Sz'. Choose it, or leave 'Sz' out of {MaterialName(ply)}.", input);
            }
            else if (Criterion == Criterion.Lee && Q is not null && MaterialOf(ply) is { Interlaminar: null })
            {
                mistakes.Add($"with 'Q', {MaterialName(ply)} needs 'Sz', the strength in shear between plies.", input);
            }
        }
    }

    public void Evaluate() => ramp = null;

    public double Output(int index)
    {
        var (along, across, shear) = Analyse([]).StressAtMiddle(index / 3);
        return (index % 3) switch { 0 => along, 1 => across, _ => shear };
    }

    public bool TryAnalyse(ReadOnlySpan<bool> occurred, Span<double> factors)
    {
        if (HasEnded(occurred))
        {
            return false;
        }

        Span<Soundness> left = stackalloc Soundness[Plies.Count];
        for (var ply = 0; ply < left.Length; ply++)
        {
            var isCracked = occurred[PerPly * ply + Matrix];
            var isBroken = occurred[PerPly * ply + Fibre];
            left[ply] = new(!isBroken, !isCracked, !isCracked && !(isBroken && Criterion == Criterion.Lee));
        }

        var stack = Analyse(left);
        if (stack.IsMechanism)
        {
            return false;
        }

        factors.Fill(double.PositiveInfinity);
        for (var ply = 0; ply < left.Length; ply++)
        {
            Judge(stack, ply, left[ply], factors.Slice(PerPly * ply, PerPly));
        }

        return true;
    }

    protected override BreakableLamina? MaterialOf(int ply) => Plies[ply].Material ?? Material;

    private string MaterialName(int ply) => Plies[ply].Material is null ? "the laminate's material" : $"the material of ply {ply + 1}";

    private bool HasEnded(ReadOnlySpan<bool> occurred)
    {
        var broken = 0;
        for (var first = 0; first < occurred.Length; first += PerPly)
        {
            if (PerPly > Delamination && occurred[first + Delamination])
            {
                return true;
            }

            broken += occurred[first + Fibre] ? 1 : 0;
        }

        return broken >= (Ending == CollapseCriterion.FirstFibre ? 1 : Plies.Count);
    }

    /// <summary>Lowers the load factor of each of a ply's remaining modes to that of its worst face.</summary>
    private void Judge(Stack stack, int ply, Soundness left, Span<double> factors)
    {
        var material = MaterialOf(ply) ?? throw new InvalidOperationException("The ply has no material.");
        foreach (var stress in stack.FaceStresses(ply, stackalloc InPlane[4]))
        {
            if (left.Across)
            {
                factors[Matrix] = Math.Min(factors[Matrix], material.MatrixFactor(stress, Criterion));
            }

            if (left.Along)
            {
                factors[Fibre] = Math.Min(factors[Fibre], material.FibreFactor(stress));
            }
        }

        if (Q is { } force && material.Interlaminar is { } strength)
        {
            factors[Delamination] = strength / Math.Abs(force * stack.TransverseShear(ply));
        }
    }
}
