namespace ReliabilityFramework.Composites.Laminates;

/// <summary>What is left of a ply's three moduli.</summary>
internal readonly record struct Soundness(bool Along = true, bool Across = true, bool Shear = true);

/// <summary>Classical laminate theory: [N; M] = [A B; B D] [ε; κ]. One object serves one worker, and allocates nothing.</summary>
internal sealed class Stack(int plies)
{
    private const int Size = 6;

    /// <summary>A failed modulus keeps this part of itself, so that the matrix stays regular.</summary>
    private const double Residual = 1e-7;

    private readonly double[,] system = new double[Size, Size + 1];

    /// <summary>For each ply, the 3 × 3 matrix Q T from the laminate's strains to its stresses.</summary>
    private readonly double[,,] stressing = new double[plies, 3, 3];

    public double Strain(int component) => system[component, Size];

    public void Start(ReadOnlySpan<double> loads)
    {
        Array.Clear(system);
        for (var i = 0; i < Size; i++)
        {
            system[i, Size] = loads[i];
        }
    }

    public void Add(int ply, Lamina material, double angle, Soundness left, double bottom, double top)
    {
        var (e1, e2, g) = (material.E1 * Left(left.Along), material.E2 * Left(left.Across), material.G12 * Left(left.Shear));
        var nu = material.Nu12 * Left(left.Along);
        var d = 1 - nu * nu * e2 / e1;
        var (s, c) = double.SinCosPi(angle / 180);
        ReadOnlySpan<double> turn = [c * c, s * s, c * s, s * s, c * c, -c * s, -2 * c * s, 2 * c * s, c * c - s * s];
        for (var j = 0; j < 3; j++)
        {
            stressing[ply, 0, j] = (e1 * turn[j] + nu * e2 * turn[3 + j]) / d;
            stressing[ply, 1, j] = (nu * e2 * turn[j] + e2 * turn[3 + j]) / d;
            stressing[ply, 2, j] = g * turn[6 + j];
        }

        var (zeroth, first, second) = (top - bottom, (top * top - bottom * bottom) / 2, (top * top * top - bottom * bottom * bottom) / 3);
        for (var i = 0; i < 3; i++)
        {
            for (var j = 0; j < 3; j++)
            {
                var stiffness = turn[i] * stressing[ply, 0, j] + turn[3 + i] * stressing[ply, 1, j] + turn[6 + i] * stressing[ply, 2, j];
                system[i, j] += zeroth * stiffness;
                system[i, 3 + j] += first * stiffness;
                system[3 + i, j] += first * stiffness;
                system[3 + i, 3 + j] += second * stiffness;
            }
        }

        static double Left(bool isSound) => isSound ? 1 : Residual;
    }

    /// <summary>Gauss and Jordan's elimination, which needs no pivoting for a positive matrix.</summary>
    public void Solve()
    {
        for (var pivot = 0; pivot < Size; pivot++)
        {
            for (var row = 0; row < Size; row++)
            {
                var ratio = row == pivot ? 0 : system[row, pivot] / system[pivot, pivot];
                for (var column = pivot; column <= Size && ratio != 0; column++)
                {
                    system[row, column] -= ratio * system[pivot, column];
                }
            }
        }

        for (var row = 0; row < Size; row++)
        {
            system[row, Size] /= system[row, row];
        }
    }

    public PlyStress StressAt(int ply, double height)
    {
        var (x, y, xy) = (Strain(0) + height * Strain(3), Strain(1) + height * Strain(4), Strain(2) + height * Strain(5));
        return new(Row(0), Row(1), Row(2));

        double Row(int i) => stressing[ply, i, 0] * x + stressing[ply, i, 1] * y + stressing[ply, i, 2] * xy;
    }
}
