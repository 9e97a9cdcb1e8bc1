namespace ReliabilityFramework.Composites.Fibres;

[Extension("micromechanics", "A composite's elastic constants, from those of its fibres and matrix.")]
internal sealed class Micromechanics : IModel, IValidatable
{
    private Elasticity composite;

    [Input("The fibres")]
    public required Fibre Fibre { get; set; }

    [Input("The matrix")]
    public required Solid Matrix { get; set; }

    [Input("The part of the volume that the fibres fill, with any coating", Minimum = 0, Maximum = 1)]
    public required double Fraction { get; set; }

    [Input("The rule")]
    public Rule Method { get; set; }

    [Input("A coating on the fibres")]
    public Coating? Coating { get; set; }

    [Input("Whether the fibres point in all directions of space")]
    public bool Random { get; set; }

    [Output("The modulus along the fibres")]
    public double E1 => composite.Along;

    [Output("The modulus across them")]
    public double E2 => composite.Across;

    [Output("The shear modulus along them", Name = "G12")]
    public double Shear => composite.Shear;

    [Output("Poisson's ratio under a stress along them")]
    public double Nu12 => composite.PoissonAlong;

    [Output("Poisson's ratio across them")]
    public double Nu23 => composite.PoissonAcross;

    public void Validate(IMistakes mistakes)
    {
        if (Random && Method != Rule.MoriTanaka)
        {
            mistakes.Add("only mori-tanaka can average over random directions.", nameof(Method));
        }
    }

    public void Evaluate()
    {
        var fibre = Coating?.Method.Apply(Fibre.Elasticity, Coating.Elasticity, Coating.FibreShare) ?? Fibre.Elasticity;
        composite = Method.Apply(fibre, Matrix.Elasticity, Fraction, Random);
        if (!fibre.IsPossible || !composite.IsPossible)
        {
            throw new ArithmeticException("this 'method' gives constants that no material has. Use mori-tanaka or cylinders.");
        }
    }
}
