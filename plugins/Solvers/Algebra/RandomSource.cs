namespace ReliabilityFramework.Solvers.Algebra;

/// <summary>Random choices that a solver makes one after another, on its own thread.</summary>
internal sealed class RandomSource(RandomStream stream)
{
    private long used;

    /// <summary>A stream that nothing else has, such as for the points of one batch.</summary>
    public RandomStream NextStream() => stream.Split(used++);

    public double[] Uniforms(int count)
    {
        var values = new double[count];
        NextStream().Uniform(0, values);
        return values;
    }

    public double[] Normals(int count)
    {
        var values = new double[count];
        NextStream().Normal(0, values);
        return values;
    }

    /// <summary>Indices drawn in proportion to their weights, in rising order, by systematic resampling. Empty if there is no weight.</summary>
    public List<int> Resample(IReadOnlyList<double> weights, int count)
    {
        var chosen = new List<int>(count);
        var spacing = weights.Sum() / count;
        var offset = Uniforms(1)[0];
        var reached = 0.0;
        for (var i = 0; i < weights.Count && spacing > 0; i++)
        {
            reached += weights[i];
            while (chosen.Count < count && (chosen.Count + offset) * spacing < reached)
            {
                chosen.Add(i);
            }
        }

        return chosen;
    }
}
