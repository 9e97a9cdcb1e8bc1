namespace ReliabilityFramework.Damage.Cracks.Integration;

/// <summary>The rates of a crack's two sizes, which may depend on time too.</summary>
internal interface IGrowth
{
    /// <summary>Whether a crack that has stopped stays so.</summary>
    bool IsSteady { get; }

    /// <summary>The error allowed in one step.</summary>
    double Tolerance { get; }

    /// <summary>Enters the stretch that starts at a depth, and gives the depth at which the rates next jump or bend.</summary>
    double Enter(double depth);

    /// <returns>How the part breaks here, or <see cref="EndOfGrowth.None"/> with the rates.</returns>
    EndOfGrowth Rates(Front size, double time, out Front rates);
}

/// <summary>
/// Follows any crack by the Runge-Kutta pair of Dormand and Prince (1980). The unknowns are ln a, ln c and ln(1 + t / t₀), and the
/// independent variable is their sum. So every derivative lies between 0 and 1, next to a threshold and next to instability alike.
/// </summary>
internal struct GrowthPath
{
    private const int MostSteps = 200_000;

    /// <summary>The most that a logarithm of size may change in one step, so that a peak of K is seen.</summary>
    private const double LongestGrowth = 0.05;
    private const double ShortestStep = 1e-12;

    /// <summary>A crack that has grown by e⁶⁰, or has waited for 1e30, has no meaning left.</summary>
    private const double MostGrowth = 60;
    private const double MostTime = 1e30;

    private static readonly double[][] Stages =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights = [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private readonly IGrowth growth;
    private readonly Front start;
    private readonly double startTime;
    private readonly double timeScale;
    private State here;
    private State slope;

    private GrowthPath(IGrowth growth, Front start, double startTime, Front firstRates)
    {
        (this.growth, this.start, this.startTime) = (growth, start, startTime);
        timeScale = firstRates.Max > 0 ? Math.Min(1e-3 / (firstRates / start).Max, 1e6) : 1;
    }

    private readonly Front Size => SizeOf(here);

    private readonly double Time => TimeOf(here);

    /// <summary>Grows a crack until it breaks, arrests, has a final depth, or a time has come.</summary>
    public static GrowthEnd Follow(IGrowth growth, Front start, double startTime, double finalSize, double endTime)
    {
        growth.Enter(start.Deepest);
        var ending = growth.Rates(start, startTime, out var rates);
        ending = ending == EndOfGrowth.None && start.Deepest >= finalSize ? EndOfGrowth.FinalSize : ending;
        return ending != EndOfGrowth.None || endTime <= startTime
            ? new(start, startTime, ending)
            : new GrowthPath(growth, start, startTime, rates).Run(finalSize, endTime);
    }

    private GrowthEnd Run(double finalSize, double endTime)
    {
        var lastTime = Elementary.Log1p((Math.Min(endTime, MostTime) - startTime) / timeScale);
        var stop = start.Deepest;
        var step = 0.01;
        for (var (steps, isAtStop) = (0, true); steps < MostSteps; steps++)
        {
            var ending = EndOfGrowth.None;
            if (isAtStop)
            {
                stop = Math.Min(growth.Enter(stop), finalSize);
                ending = Derivative(here, out slope);
            }

            ending = ending != EndOfGrowth.None
                ? ending
                : here.Time >= lastTime ? EndOfGrowth.Arrest : Advance(ref step, Math.Log(stop / start.Deepest), lastTime, out isAtStop);
            if (ending == EndOfGrowth.Arrest)
            {
                return new(Size, endTime, double.IsFinite(endTime) ? EndOfGrowth.None : EndOfGrowth.Arrest);
            }

            if (ending != EndOfGrowth.None || here.Depth > MostGrowth)
            {
                return new(Size, Time, ending == EndOfGrowth.None ? EndOfGrowth.NoLigament : ending);
            }

            if (isAtStop && stop >= finalSize)
            {
                return new(Size with { Deepest = stop }, Time, EndOfGrowth.FinalSize);
            }
        }

        throw new ArithmeticException($"the growth cannot be integrated past a size of {Size.Deepest:G6}: its rate is too rough.");
    }

    /// <summary>Tries one step, cut short at a depth or a time, and chooses the next one's length.</summary>
    private EndOfGrowth Advance(ref double step, double stopDepth, double lastTime, out bool isAtStop)
    {
        isAtStop = false;
        step = Math.Min(Math.Min(step, 4), LongestGrowth / Math.Max(slope.Depth, slope.Length));
        var ending = TryStep(step, out var next, out var nextSlope, out var error);
        if (ending != EndOfGrowth.None || (error > 1 && step > ShortestStep))
        {
            // A step that reaches a break or an arrest is shortened until the crack stands at it.
            var isThere = step <= ShortestStep;
            step *= ending != EndOfGrowth.None ? 0.4 : Math.Max(0.1, 0.9 * Math.Pow(error, -0.2));
            return isThere ? ending : EndOfGrowth.None;
        }

        if (next.Depth >= stopDepth || next.Time >= lastTime)
        {
            var goal = (Path: this, Depth: stopDepth, Time: lastTime);
            var exact = Roots.Find(static (to, length) => to.Path.Overshoot(length, to.Depth, to.Time), goal, 0, step, 1e-14);
            TryStep(double.IsNaN(exact) ? 0 : exact, out next, out nextSlope, out _);
            isAtStop = next.Depth - stopDepth > next.Time - lastTime;
            next = isAtStop ? next with { Depth = stopDepth } : next with { Time = lastTime };
        }

        (here, slope) = (next, nextSlope);
        step *= Math.Clamp(0.9 * Math.Pow(error, -0.2), 1, 4);
        return EndOfGrowth.None;
    }

    private readonly double Overshoot(double step, double depth, double time) =>
        TryStep(step, out var next, out _, out _) == EndOfGrowth.None ? Math.Max(next.Depth - depth, next.Time - time) : double.PositiveInfinity;

    /// <summary>One step, with its error as a multiple of the error allowed.</summary>
    private readonly EndOfGrowth TryStep(double step, out State next, out State nextSlope, out double error)
    {
        Span<State> slopes = stackalloc State[ErrorWeights.Length];
        (slopes[0], next, nextSlope, error) = (slope, here, slope, 0);
        for (var stage = 0; stage < Stages.Length; stage++)
        {
            next = here.Plus(step, Stages[stage], slopes);
            if (Derivative(next, out slopes[stage + 1]) is not EndOfGrowth.None and var ending)
            {
                return ending;
            }
        }

        nextSlope = slopes[^1];
        var miss = default(State).Plus(step, ErrorWeights, slopes);
        error = Math.Max(Math.Max(Math.Abs(miss.Depth), Math.Abs(miss.Length)), Math.Abs(miss.Time) / Math.Clamp(next.Time, 1e-300, 1)) / growth.Tolerance;
        return EndOfGrowth.None;
    }

    private readonly EndOfGrowth Derivative(State at, out State derivative)
    {
        var size = SizeOf(at);
        var ending = growth.Rates(size, Math.Max(TimeOf(at), startTime), out var rates);
        var (depth, length) = rates / size;
        var clock = Math.Exp(-at.Time) / timeScale;
        var total = depth + length + clock;
        derivative = new(depth / total, length / total, clock / total);
        return ending != EndOfGrowth.None ? ending
            : !double.IsFinite(total) ? EndOfGrowth.Toughness
            : rates.Max == 0 && growth.IsSteady ? EndOfGrowth.Arrest
            : EndOfGrowth.None;
    }

    private readonly Front SizeOf(State at) => new(start.Deepest * Math.Exp(at.Depth), start.Surface * Math.Exp(at.Length));

    private readonly double TimeOf(State at) => startTime + timeScale * Elementary.Expm1(at.Time);

    /// <summary>The logarithms, from the start.</summary>
    private readonly record struct State(double Depth, double Length, double Time)
    {
        public State Plus(double step, double[] weights, ReadOnlySpan<State> slopes)
        {
            var sum = this;
            for (var i = 0; i < weights.Length; i++)
            {
                var length = step * weights[i];
                sum = new(sum.Depth + length * slopes[i].Depth, sum.Length + length * slopes[i].Length, sum.Time + length * slopes[i].Time);
            }

            return sum;
        }
    }
}
