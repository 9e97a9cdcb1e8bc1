namespace ReliabilityFramework.Composites.Laminates;

/// <summary>The elastic constants of a ply.</summary>
internal class Lamina : IValidatable
{
    [Input("The modulus along the fibres", Above = 0)]
    public required double E1 { get; set; }

    [Input("The modulus across them", Above = 0)]
    public required double E2 { get; set; }

    [Input("The shear modulus", Name = "G12", Above = 0)]
    public required double G12 { get; set; }

    [Input("Poisson's ratio")]
    public required double Nu12 { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Nu12 * Nu12 * E2 >= E1)
        {
            mistakes.Add($"no material has nu12 = {Nu12} with E1 = {E1} and E2 = {E2}: nu12² must be below E1 / E2.", nameof(Nu12));
        }
    }
}
