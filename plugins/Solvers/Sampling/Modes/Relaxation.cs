using System.Numerics.Tensors;
using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.Sampling.Modes;

/// <summary>
/// Finds the region to which one failure belongs. Markov chains start there, never leave failure, and otherwise follow the standard normal
/// density, so the coordinates that do not matter average out. That is quick where few matter, even at a corner or a jump. Where many
/// do, a gradient is quicker, if there is one.
/// </summary>
internal sealed class Relaxation(LimitFunction limit, double[] start)
{
    private const int Chains = 8;
    private const int FirstSteps = 24;
    private const int MostSteps = 768;
    private const double WantedAcceptance = 0.4;

    /// <summary>Chains that must take shorter steps are in a region too thin to move along.</summary>
    private const double LeastStep = 0.02;

    /// <summary>The squared distance within which two stages agree on the centre.</summary>
    private const double Agreement = 1;

    /// <summary>The number of independent failures that a centre from here is taken to be worth.</summary>
    private const double Worth = 50;

    private const int MostIterations = 8;

    private readonly double[][] states = [.. Enumerable.Repeat(start, Chains)];

    // Every other step moves all coordinates a little, and those between draw a part of them afresh.
    private double stepLength = 0.4;
    private double freshPart = 0.3;

    /// <summary>Whether the region is so thin that its centre could not be found.</summary>
    public bool IsStuck { get; private set; }

    /// <summary>The most evaluations that the first stages and the gradients take.</summary>
    public static long LeastBudget(int dimension) => 4 * Chains * FirstSteps + (MostIterations + 1) * (4L * dimension + 1);

    public Mode Run()
    {
        // A start that lies in two regions sends some chains into each, so all go on from one of them. The next stage only forgets that.
        Stage(FirstSteps / 2);
        Array.Fill(states, states[0]);
        Stage(FirstSteps);
        var (before, after) = (Stage(FirstSteps), Stage(FirstSteps));
        if (!IsSettled(before, after) && DesignPoint() is { } plane)
        {
            return new(plane.Alpha.Times(plane.Hazard), Worth, noise: 0);
        }

        for (var steps = 2 * FirstSteps; !IsSettled(before, after) && stepLength > LeastStep && steps <= MostSteps; steps *= 2)
        {
            (before, after) = (after, limit.Left < steps * Chains ? after : Stage(steps));
        }

        IsStuck = stepLength <= LeastStep;
        return new(after, Worth, noise: 0);
    }

    private bool IsSettled(double[] before, double[] after) =>
        stepLength > LeastStep && Math.Pow(before.DistanceTo(after), 2) < Agreement && after.Norm() > 1;

    /// <summary>The plain HL-RF iteration, which either converges in a few steps or is of no use here.</summary>
    private HalfSpace? DesignPoint()
    {
        const double Tolerance = 0.05;
        var margin = new Margin(limit with { Report = _ => { } });
        var point = states[0];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var here = margin.Linearise(point, margin.At(point)[0]);
            if (!here.IsUsable || here.Plane.Beta is not (> 0 and < DesignPointSearch.Farthest))
            {
                return null;
            }

            if (DesignPointSearch.IsDesignPoint(here, Tolerance))
            {
                // A region of another kind that was met on the way says nothing of this one.
                return margin.Crosses(here) && here.Alpha.Dot(states[0]) > here.Plane.Beta / 2 ? here.Plane : null;
            }

            point = here.Plane.Nearest;
        }

        return null;
    }

    /// <summary>The mean of the chains over some further steps. The scatter between the chains tells its noise.</summary>
    private double[] Stage(int steps)
    {
        var means = Array.ConvertAll(states, state => new double[state.Length]);
        for (var step = 0; step < steps; step++)
        {
            Step(isFresh: step % 2 == 0);
            foreach (var (mean, state) in means.Zip(states))
            {
                TensorPrimitives.MultiplyAdd<double>(state, 1.0 / steps, mean, mean);
            }
        }

        var overall = means.Aggregate((sum, mean) => sum.Plus(1, mean)).Times(1.0 / Chains);
        var variance = means.Sum(mean => Math.Pow(mean.DistanceTo(overall), 2)) / ((Chains - 1) * overall.Length);
        return Mode.Denoised(overall, variance / Chains);
    }

    /// <summary>u′ = ρu + σξ with ρ² + σ² = 1 leaves the normal density as it is, so a step is taken whenever it still fails.</summary>
    private void Step(bool isFresh)
    {
        var dimension = limit.Dimension;
        var proposals = limit.Random.Normals(Chains * dimension).Chunk(dimension).ToList();
        var choices = isFresh ? limit.Random.Uniforms(Chains * dimension) : [];
        var rho = Math.Sqrt(1 - stepLength * stepLength);
        foreach (var (chain, proposal) in proposals.Index())
        {
            var state = states[chain];
            for (var axis = 0; axis < dimension; axis++)
            {
                if (!isFresh)
                {
                    proposal[axis] = rho * state[axis] + stepLength * proposal[axis];
                }
                else if (choices[chain * dimension + axis] > freshPart)
                {
                    proposal[axis] = state[axis];
                }
            }
        }

        var accepted = 0.0;
        foreach (var (chain, margin) in limit.At(proposals).Index().Where(proposal => !(proposal.Item > 0)))
        {
            states[chain] = proposals[chain];
            accepted++;
        }

        var factor = Math.Exp(accepted / Chains - WantedAcceptance);
        (freshPart, stepLength) = isFresh ? (Math.Min(freshPart * factor, 0.5), stepLength) : (freshPart, Math.Min(stepLength * factor, 1));
    }
}
