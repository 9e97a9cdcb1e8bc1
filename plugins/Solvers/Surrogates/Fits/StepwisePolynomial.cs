namespace ReliabilityFramework.Solvers.Surrogates.Fits;

/// <summary>
/// Adds the term that explains most of what is left, for as long as that lowers the leave-one-out error. The terms are made orthogonal as they
/// come (Chen, Billings and Luo 1989), which gives that error from the leverages.
/// </summary>
internal sealed class StepwisePolynomial(int degree) : IRegression
{
    /// <summary>A term may be useless until its partner comes, so the search goes on this far past the best.</summary>
    private const int Patience = 4;

    public static double TermCount(int dimension, int degree) => MathNet.Numerics.SpecialFunctions.Binomial(dimension + degree, degree);

    public Func<double[], double> Fit(Runs runs)
    {
        var terms = Select(runs);
        var matrix = runs.Points.Select(point => terms.Select(term => ValueOf(term, point)).ToArray()).ToArray();
        var coefficients = MathNet.Numerics.LinearRegression.MultipleRegression.QR(matrix, runs.Values);
        return point =>
        {
            var sum = 0.0;
            for (var i = 0; i < coefficients.Length; i++)
            {
                sum += coefficients[i] * ValueOf(terms[i], point);
            }

            return sum;
        };
    }

    /// <summary>A term is a list of axes, whose coordinates from −1 to 1 are multiplied.</summary>
    private static double ValueOf(int[] term, double[] point)
    {
        var product = 1.0;
        foreach (var axis in term)
        {
            product *= 2 * point[axis] - 1;
        }

        return product;
    }

    private IEnumerable<int[]> Terms(int[] stem, int dimension) => stem.Length == degree
        ? [stem]
        : Enumerable.Range(0, dimension).Skip(stem.LastOrDefault()).SelectMany(axis => Terms([.. stem, axis], dimension)).Prepend(stem);

    private List<int[]> Select(Runs runs)
    {
        var left = Terms([], runs.Dimension).OrderBy(term => term.Length)
            .Select(term => (Term: term, Column: runs.Points.Select(point => ValueOf(term, point)).ToArray()))
            .ToList();
        var (residual, leverage) = (runs.Values, new double[runs.Values.Length]);
        var chosen = new List<int[]>();
        var best = (Count: 1, Error: double.PositiveInfinity);
        for (var next = left[0]; chosen.Count < Math.Min(best.Count + Patience, residual.Length - 1); next = left.MaxBy(Gain))
        {
            var unit = next.Column.Unit();
            residual = residual.Plus(-residual.Dot(unit), unit);
            leverage = [.. leverage.Zip(unit, (before, part) => before + part * part)];
            chosen.Add(next.Term);
            var error = residual.Zip(leverage, (miss, own) => Math.Pow(miss / (1 - own), 2)).Sum();
            best = error < 0.99 * best.Error ? (chosen.Count, error) : best;
            left = [.. left.Select(other => other with { Column = other.Column.Plus(-other.Column.Dot(unit), unit) })
                .Where(other => other.Column.Norm() > 1e-7)];
            if (left.Count == 0 || residual.Norm() < 1e-13 * runs.Values.Norm())
            {
                break;
            }
        }

        return chosen[..best.Count];

        // Of terms that the runs cannot tell apart, the one of lower degree is taken.
        double Gain((int[] Term, double[] Column) other) => Math.Abs(residual.Dot(other.Column.Unit())) * (1 - 1e-9 * other.Term.Length);
    }
}
