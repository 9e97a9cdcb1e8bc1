namespace ReliabilityFramework.Composites.Laminates;

internal enum Ending
{
    FirstFibre,
    LastPly,
}

/// <summary>A cracked matrix takes a ply's E2 and G12, and broken fibres its E1; with Lee's criteria, its G12 too. A delamination ends the laminate.</summary>
[Extension("laminate", "A laminate's ply stresses (ply1.s1, .s2, .s6), its first ply failure and its collapse, by classical laminate theory.")]
internal sealed class Laminate : Layup, IProgressiveModel, INamedOutputs
{
    private static readonly string[] Kinds = ["matrix", "fibre", "delamination"];
    private static readonly string[] Components = ["s1", "s2", "s6"];

    private LoadRamp? ramp;

    [Input("The criterion of a ply's matrix")]
    public Criterion Criterion { get; set; }

    [Input("What counts as collapse: the first broken fibres, or those of every ply")]
    public Ending Ending { get; set; }

    [Output("The factor on the loads at the first ply failure")]
    public double First => (ramp ??= LoadRamp.Of(this)).First;

    [Output("The largest factor on the loads that the laminate bears")]
    public double Collapse => (ramp ??= LoadRamp.Of(this)).Collapse;

    [Output("The intact laminate's strain along x, at its middle")]
    public double StrainX => Analyse([]).Strain(0);

    [Output("Its strain along y")]
    public double StrainY => Analyse([]).Strain(1);

    [Output("Its shear strain")]
    public double StrainXy => Analyse([]).Strain(2);

    public IReadOnlyList<string> Modes => field ??= [.. Plies.SelectMany((_, ply) => Kinds.Take(PerPly).Select(kind => $"{ply + 1} {kind}"))];

    public IReadOnlyList<string> OutputNames => [.. Plies.SelectMany((_, ply) => Components.Select(component => $"ply{ply + 1}.{component}"))];

    private int PerPly => Criterion == Criterion.Lee ? 3 : 2;

    public void Evaluate() => ramp = null;

    public double Output(int index)
    {
        Analyse([]);
        var (along, across, shear, _) = StressIn(index / 3, 0.5);
        return (index % 3) switch { 0 => along, 1 => across, _ => shear };
    }

    public bool TryAnalyse(ReadOnlySpan<bool> occurred, Span<double> factors)
    {
        Span<Soundness> left = stackalloc Soundness[Plies.Count];
        var broken = 0;
        for (var ply = 0; ply < left.Length; ply++)
        {
            var (matrix, fibre) = (occurred[PerPly * ply], occurred[PerPly * ply + 1]);
            left[ply] = new(!fibre, !matrix, !matrix && !(fibre && Criterion == Criterion.Lee));
            broken += PerPly == 3 && occurred[PerPly * ply + 2] ? left.Length : fibre ? 1 : 0;
            if (!MaterialOf(ply).HasStrengths)
            {
                throw new InvalidDataException($"the failure of ply {ply + 1} needs all of XT, XC, YT, YC and S.");
            }
        }

        if (broken >= (Ending == Ending.FirstFibre ? 1 : left.Length))
        {
            return false;
        }

        Analyse(left);
        factors.Fill(double.PositiveInfinity);
        for (var face = 0; face < 2 * Layers; face++)
        {
            var (ply, stress) = (PlyOf(face / 2), StressIn(face / 2, face % 2));
            var material = MaterialOf(ply);
            for (var (kind, mode) = (0, PerPly * ply); kind < PerPly; kind++, mode++)
            {
                var factor = kind == 0 ? material.MatrixFactor(stress, Criterion) : kind == 1 ? material.FibreFactor(stress)
                    : material.Interlaminar / stress.Between;
                factors[mode] = occurred[mode] ? factors[mode] : Math.Min(factors[mode], Math.Abs(factor));
            }
        }

        return true;
    }
}
