namespace ReliabilityFramework.Composites.Laminates;

/// <summary>
/// Classical laminate theory: [N; M] = [A B; B D] [ε; κ]. A symmetric stack holds only its lower half. One object serves one worker, and
/// allocates nothing.
/// </summary>
internal sealed class Stack(int plies, bool isSymmetric)
{
    private const int Size = 6;
    private const int Width = Size + 1;

    /// <summary>Failed moduli hold about 1e-7 of the strain energy of a laminate that stands, and nearly all of a mechanism's.</summary>
    private const double LargestResidualShare = 1e-3;

    /// <summary>The rows of [A B; B D], each followed by its load.</summary>
    private readonly double[] system = new double[Size * Width];

    private InPlane curvature;
    private double work;

    public Layer[] Layers { get; } = [.. Enumerable.Range(0, plies).Select(_ => new Layer())];

    /// <summary>The strain at the middle of the thickness.</summary>
    public InPlane Strain { get; private set; }

    public double Thickness => -2 * Layers[0].Bottom;

    /// <summary>Whether the loads need a stiffness that has failed.</summary>
    public bool IsMechanism
    {
        get
        {
            var residual = 0.0;
            foreach (var layer in Layers)
            {
                // The energy is quadratic in the height, so its mean is the value at the middle and t² / 12 of the curvature's.
                var atMiddle = layer.ResidualEnergy(StrainAt(layer.Middle));
                var atMirror = isSymmetric ? layer.ResidualEnergy(StrainAt(-layer.Middle)) : 0;
                var bending = Copies * layer.ResidualEnergy(curvature) * layer.Thickness * layer.Thickness / 12;
                residual += layer.Thickness * (atMiddle + atMirror + bending);
            }

            return residual > LargestResidualShare * work;
        }
    }

    private int Copies => isSymmetric ? 2 : 1;

    /// <param name="loads">Nx, Ny, Nxy, Mx, My and Mxy.</param>
    public void Solve(ReadOnlySpan<double> loads)
    {
        Array.Clear(system);
        foreach (var layer in Layers)
        {
            Add(layer);
        }

        for (var row = 0; row < Size; row++)
        {
            system[row * Width + Size] = loads[row];
        }

        Span<double> solution = stackalloc double[Size];
        Eliminate(solution);
        Strain = new(solution[0], solution[1], solution[2]);
        curvature = new(solution[3], solution[4], solution[5]);
        work = 0;
        for (var row = 0; row < Size; row++)
        {
            work += loads[row] * solution[row];
        }
    }

    public InPlane StressAtMiddle(int ply) => Layers[ply].Stress(StrainAt(Layers[ply].Middle));

    /// <summary>The different stresses at the faces of a ply and of its mirror image.</summary>
    /// <param name="ply">Its position.</param>
    /// <param name="room">Space for four.</param>
    public Span<InPlane> FaceStresses(int ply, Span<InPlane> room)
    {
        var layer = Layers[ply];
        ReadOnlySpan<double> heights = [layer.Bottom, layer.Top, -layer.Top, -layer.Bottom];
        var count = curvature == default ? 1 : 2 * Copies;
        for (var face = 0; face < count; face++)
        {
            room[face] = layer.Stress(StrainAt(heights[face]));
        }

        return room[..count];
    }

    /// <summary>A ply's largest shear through the thickness, for a unit of shear force. It is a parabola, as in a uniform plate.</summary>
    public double TransverseShear(int ply)
    {
        var nearest = 2 * Math.Clamp(0, Layers[ply].Bottom, Layers[ply].Top) / Thickness;
        return 1.5 / Thickness * (1 - nearest * nearest);
    }

    private InPlane StrainAt(double height) => Strain.Plus(height, curvature);

    /// <summary>(A, B, D) = ∫ Tᵀ Q T (1, z, z²) dz.</summary>
    private void Add(Layer layer)
    {
        var zeroth = Copies * layer.Thickness;
        var first = isSymmetric ? 0 : zeroth * layer.Middle;
        var second = zeroth * (layer.Middle * layer.Middle + layer.Thickness * layer.Thickness / 12);
        ReadOnlySpan<InPlane> units = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        for (var row = 0; row < units.Length; row++)
        {
            var stiffness = layer.LaminateStress(units[row]);
            AddRow(row, stiffness, zeroth, first);
            AddRow(row + 3, stiffness, first, second);
        }
    }

    private void AddRow(int row, in InPlane stiffness, double byStrain, double byCurvature)
    {
        var entries = system.AsSpan(row * Width, Size);
        entries[0] += byStrain * stiffness.Along;
        entries[1] += byStrain * stiffness.Across;
        entries[2] += byStrain * stiffness.Shear;
        entries[3] += byCurvature * stiffness.Along;
        entries[4] += byCurvature * stiffness.Across;
        entries[5] += byCurvature * stiffness.Shear;
    }

    /// <summary>Gauss's elimination, which needs no pivoting for a positive matrix.</summary>
    private void Eliminate(Span<double> solution)
    {
        for (var pivot = 0; pivot < Size; pivot++)
        {
            var inverse = 1 / system[pivot * Width + pivot];
            for (var row = pivot + 1; row < Size; row++)
            {
                var ratio = system[row * Width + pivot] * inverse;
                for (var column = pivot + 1; column < Width && ratio != 0; column++)
                {
                    system[row * Width + column] -= ratio * system[pivot * Width + column];
                }
            }
        }

        for (var row = Size - 1; row >= 0; row--)
        {
            var rest = system[row * Width + Size];
            for (var column = row + 1; column < Size; column++)
            {
                rest -= system[row * Width + column] * solution[column];
            }

            solution[row] = rest / system[row * Width + row];
        }
    }
}
