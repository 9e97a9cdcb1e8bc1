namespace ReliabilityFramework.Structures.Trusses;

/// <summary>The properties of a bar. Those that a member leaves out are the truss's.</summary>
internal class Section
{
    [Input("Young's modulus", Above = 0)]
    public double? Modulus { get; set; }

    [Input("The area of the cross-section", Above = 0)]
    public double? Area { get; set; }

    [Input("The least second moment of area; without it, there is no buckling", Above = 0)]
    public double? Inertia { get; set; }

    [Input("The stress at which it fails, in tension or compression", Above = 0)]
    public double? YieldStrength { get; set; }

    [Input("The mass of a unit of volume; without it, there are no frequencies", Above = 0)]
    public double? Density { get; set; }
}

internal sealed class Bar : Section
{
    [Input("The node at one end")]
    public required string From { get; set; }

    [Input("The node at the other", Name = "to")]
    public required string To { get; set; }
}
