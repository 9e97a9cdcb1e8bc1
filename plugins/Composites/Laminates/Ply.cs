namespace ReliabilityFramework.Composites.Laminates;

/// <summary>A ply as the problem file gives it. Each model adds the kind of material that it needs.</summary>
internal abstract class Ply
{
    [Input("The angle of its fibres from x, in degrees")]
    public required double Angle { get; set; }

    [Input("Its thickness; the laminate's if absent", Above = 0)]
    public double? Thickness { get; set; }
}

internal sealed class ElasticPly : Ply
{
    [Input("Its material; the laminate's if absent")]
    public Lamina? Material { get; set; }
}

internal sealed class BreakablePly : Ply
{
    [Input("Its material; the laminate's if absent")]
    public BreakableLamina? Material { get; set; }
}
