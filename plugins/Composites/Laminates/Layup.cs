namespace ReliabilityFramework.Composites.Laminates;

/// <summary>Plies under loads for each unit of width. In a symmetric laminate, a ply and its mirror image count as one.</summary>
internal abstract class Layup : IValidatable
{
    private Stack? stack;

    [Input("Whether the same plies follow in reverse")]
    public bool Symmetric { get; set; }

    [Input("The thickness of each ply", Above = 0)]
    public double? Thickness { get; set; }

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

    /// <summary>The plies, from the bottom.</summary>
    protected abstract IReadOnlyList<Ply> Sequence { get; }

    public virtual void Validate(IMistakes mistakes)
    {
        if (Sequence.Count == 0)
        {
            mistakes.Add("a laminate needs a ply, such as { \"angle\": 0 }.", nameof(Laminate.Plies));
        }

        for (var ply = 0; ply < Sequence.Count; ply++)
        {
            if ((Sequence[ply].Thickness ?? Thickness) is null || MaterialOf(ply) is null)
            {
                mistakes.Add($"ply {ply + 1} needs a 'thickness' and a 'material', of its own or the laminate's.", nameof(Laminate.Plies));
            }
        }
    }

    protected abstract Lamina? MaterialOf(int ply);

    /// <param name="left">What is left of each ply; empty for the intact laminate.</param>
    protected Stack Analyse(ReadOnlySpan<Soundness> left)
    {
        var plies = Sequence;
        stack ??= new(plies.Count, Symmetric);
        var given = 0.0;
        for (var ply = 0; ply < stack.Layers.Length; ply++)
        {
            given += ThicknessOf(plies[ply]);
        }

        var bottom = Symmetric ? -given : -given / 2;
        for (var ply = 0; ply < stack.Layers.Length; ply++)
        {
            var layer = stack.Layers[ply];
            layer.Place(plies[ply].Angle, bottom, bottom + ThicknessOf(plies[ply]));
            layer.Fill(MaterialOf(ply) ?? throw new InvalidOperationException("The ply has no material."), left.IsEmpty ? Soundness.Intact : left[ply]);
            bottom = layer.Top;
        }

        stack.Solve([Nx, Ny, Nxy, Mx, My, Mxy]);
        return stack;
    }

    private double ThicknessOf(Ply ply) => ply.Thickness ?? Thickness ?? double.NaN;
}
