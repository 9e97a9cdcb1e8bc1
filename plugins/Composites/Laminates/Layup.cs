namespace ReliabilityFramework.Composites.Laminates;

internal sealed class Ply
{
    [Input("The angle of its fibres from x, in degrees")]
    public required double Angle { get; set; }

    [Input("Its thickness; the laminate's if absent", Above = 0)]
    public double? Thickness { get; set; }

    [Input("Its material; the laminate's if absent")]
    public Lamina? Material { get; set; }
}

/// <summary>Plies under loads for each unit of width. In a symmetric laminate, a ply and its mirror image count as one.</summary>
internal abstract class Layup : IValidatable
{
    private Stack? stack;
    private double[] faces = [];

    [Input("The plies, from the bottom")]
    public required IReadOnlyList<Ply> Plies { get; set; }

    [Input("Whether the same plies follow in reverse")]
    public bool Symmetric { get; set; }

    [Input("The thickness of each ply", Above = 0)]
    public double? Thickness { get; set; }

    [Input("The material of each ply")]
    public Lamina? Material { get; set; }

    [Input("The force along x")]
    public double Nx { get; set; }

    [Input("The force along y")]
    public double Ny { get; set; }

    [Input("The shear force in the plane", Name = "Nxy")]
    public double Nxy { get; set; }

    [Input("The bending moment that stretches along x")]
    public double Mx { get; set; }

    [Input("The one that stretches along y")]
    public double My { get; set; }

    [Input("The twisting moment", Name = "Mxy")]
    public double Mxy { get; set; }

    [Input("The size of the shear force through the thickness")]
    public double Q { get; set; }

    protected int Layers => Symmetric ? 2 * Plies.Count : Plies.Count;

    public virtual void Validate(IMistakes mistakes)
    {
        for (var i = 0; i < Math.Max(Plies.Count, 1); i++)
        {
            if (Plies.Count == 0 || (Plies[i].Thickness ?? Thickness) is null || (Plies[i].Material ?? Material) is null)
            {
                mistakes.Add($"ply {i + 1} needs an 'angle', and a 'thickness' and a 'material' of its own or the laminate's.", nameof(Plies));
            }
        }
    }

    protected int PlyOf(int layer) => layer < Plies.Count ? layer : Layers - 1 - layer;

    protected Lamina MaterialOf(int ply) => Plies[ply].Material ?? Material ?? throw new InvalidOperationException("The ply has no material.");

    protected Stack Analyse(ReadOnlySpan<Soundness> left)
    {
        faces = stack is null ? new double[Layers + 1] : faces;
        stack ??= new(Layers);
        faces[0] = 0;
        for (var layer = 0; layer < Layers; layer++)
        {
            faces[layer + 1] = faces[layer] + (Plies[PlyOf(layer)].Thickness ?? Thickness ?? double.NaN);
        }

        stack.Start([Nx, Ny, Nxy, Mx, My, Mxy]);
        for (var layer = 0; layer < Layers; layer++)
        {
            var ply = PlyOf(layer);
            stack.Add(layer, MaterialOf(ply), Plies[ply].Angle, left.IsEmpty ? new(true) : left[ply], Height(layer, 0), Height(layer, 1));
        }

        stack.Solve();
        return stack;
    }

    /// <summary>The stresses at a part of the way up through a layer. The shear between plies is a parabola, as in a uniform plate.</summary>
    protected PlyStress StressIn(int layer, double part)
    {
        var height = Height(layer, part);
        return (stack?.StressAt(layer, height) ?? default) with { Between = 1.5 * Math.Abs(Q) / faces[^1] * (1 - Math.Pow(2 * height / faces[^1], 2)) };
    }

    private double Height(int layer, double part) => double.Lerp(faces[layer], faces[layer + 1], part) - faces[^1] / 2;
}
