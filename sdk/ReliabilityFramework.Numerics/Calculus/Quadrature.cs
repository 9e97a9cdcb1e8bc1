namespace ReliabilityFramework.Numerics;

/// <summary>Adaptive integration over a finite range, without allocating.</summary>
public static class Quadrature
{
    /// <summary>The number of places at which an <see cref="IIntegrand"/> is evaluated at once.</summary>
    public const int BatchSize = 16;

    private const int MostPanels = 200;
    private const int MostHalvings = 40;

    // The 15-point Kronrod rule and the 7-point Gauss rule inside it (Piessens and others 1983), from the ends to the centre.
    private static ReadOnlySpan<double> Nodes =>
    [
        0.991455371120812639, 0.949107912342758525, 0.864864423359769073, 0.741531185599394440,
        0.586087235467691130, 0.405845151377397167, 0.207784955007898468, 0,
    ];

    private static ReadOnlySpan<double> KronrodWeights =>
    [
        0.022935322010529225, 0.063092092629978553, 0.104790010322250184, 0.140653259715525919,
        0.169004726639267903, 0.190350578064785410, 0.204432940075298892, 0.209482141084727828,
    ];

    private static ReadOnlySpan<double> GaussWeights =>
        [0, 0.129484966168869693, 0, 0.279705391489276668, 0, 0.381830050505118945, 0, 0.417959183673469388];

    /// <summary>Halves the panel with the largest error until the total error is small enough, or there are 200 panels.</summary>
    /// <typeparam name="TState">What the function needs beside its argument.</typeparam>
    /// <param name="function">The integrand. It is not evaluated at the ends.</param>
    /// <param name="state">Passed to the function.</param>
    /// <param name="from">The lower limit.</param>
    /// <param name="to">The upper limit.</param>
    /// <param name="tolerance">The relative error wanted.</param>
    /// <param name="negligible">An absolute error that is small enough too.</param>
    /// <returns>The integral, and an estimate of its error that the caller should check.</returns>
    public static (double Value, double Error) Integrate<TState>(
        Func<TState, double, double> function, TState state, double from, double to, double tolerance, double negligible = 0)
    {
        var whole = Rule(function, state, from, to);
        return IsSettled(whole.Value, whole.Error, tolerance, negligible)
            ? (whole.Value, whole.Error)
            : Refine(function, state, whole, tolerance, negligible);
    }

    /// <summary>Integrates a function of one sign by the same rule, halving each panel whose own relative error is too large.</summary>
    /// <param name="integrand">The function.</param>
    /// <param name="from">The lower limit.</param>
    /// <param name="to">The upper limit.</param>
    /// <param name="tolerance">The relative error allowed, as the 7-point rule has it.</param>
    /// <returns>The integral, or NaN if the integrand gives up or is too rough.</returns>
    public static double IntegrateInBatches(IIntegrand integrand, double from, double to, double tolerance)
    {
        var panels = 0;
        return Halve(integrand, from, to, tolerance, whole: 0, depth: 0, ref panels);
    }

    private static double Halve(IIntegrand integrand, double from, double to, double tolerance, double whole, int depth, ref int panels)
    {
        if (depth > MostHalvings || ++panels > MostPanels || BatchRule(integrand, from, to) is not var (_, _, value, error))
        {
            return double.NaN;
        }

        // Next to a singular end, a panel never gets relatively better, but soon matters too little.
        whole = Math.Max(whole, Math.Abs(value));
        if (error <= tolerance * Math.Max(Math.Abs(value), 0.02 * whole))
        {
            return value;
        }

        var middle = 0.5 * (from + to);
        var first = Halve(integrand, from, middle, tolerance, whole, depth + 1, ref panels);
        return double.IsNaN(first) ? first : first + Halve(integrand, middle, to, tolerance, whole, depth + 1, ref panels);
    }

    private static Panel? BatchRule(IIntegrand integrand, double from, double to)
    {
        Span<double> places = stackalloc double[BatchSize];
        Span<double> values = stackalloc double[BatchSize];
        var centre = 0.5 * (from + to);
        var halfWidth = 0.5 * (to - from);
        for (var i = 0; i < Nodes.Length; i += Lanes.Count)
        {
            var offsets = halfWidth * Lanes.Load(Nodes, i);
            (centre - offsets).Store(places, i);
            Lanes.If(Lanes.Load(Nodes, i) > 0, centre + offsets, from).Store(places, Nodes.Length + i);
        }

        // The centre would be there twice, which leaves a place for the start.
        if (!integrand.TryEvaluate(places, values))
        {
            return null;
        }

        var (kronrod, gauss) = (0.0, 0.0);
        for (var i = 0; i < Nodes.Length; i += Lanes.Count)
        {
            var pairs = Lanes.Load(values, i) + Lanes.If(Lanes.Load(Nodes, i) > 0, Lanes.Load(values, Nodes.Length + i), 0);
            kronrod += Lanes.Sum(pairs * Lanes.Load(KronrodWeights, i));
            gauss += Lanes.Sum(pairs * Lanes.Load(GaussWeights, i));
        }

        return new(from, to, kronrod * halfWidth, Math.Abs((kronrod - gauss) * halfWidth));
    }

    private static (double Value, double Error) Refine<TState>(
        Func<TState, double, double> function, TState state, Panel whole, double tolerance, double negligible)
    {
        Span<Panel> panels = stackalloc Panel[MostPanels];
        panels[0] = whole;
        var worst = 0;
        for (var count = 2; ; count++)
        {
            var (from, to, _, _) = panels[worst];
            var middle = 0.5 * (from + to);
            panels[worst] = Rule(function, state, from, middle);
            panels[count - 1] = Rule(function, state, middle, to);

            var value = 0.0;
            var error = 0.0;
            for (var i = 0; i < count; i++)
            {
                value += panels[i].Value;
                error += panels[i].Error;
                worst = panels[i].Error > panels[worst].Error ? i : worst;
            }

            if (IsSettled(value, error, tolerance, negligible) || count == MostPanels)
            {
                return (value, error);
            }
        }
    }

    private static bool IsSettled(double value, double error, double tolerance, double negligible) =>
        !double.IsFinite(value) || error <= Math.Max(tolerance * Math.Abs(value), negligible);

    private static Panel Rule<TState>(Func<TState, double, double> function, TState state, double from, double to)
    {
        var centre = 0.5 * (from + to);
        var halfWidth = 0.5 * (to - from);
        var kronrod = 0.0;
        var gauss = 0.0;
        for (var i = 0; i < Nodes.Length; i++)
        {
            var offset = halfWidth * Nodes[i];
            var sum = Nodes[i] == 0 ? function(state, centre) : function(state, centre - offset) + function(state, centre + offset);
            kronrod += KronrodWeights[i] * sum;
            gauss += GaussWeights[i] * sum;
        }

        return new(from, to, kronrod * halfWidth, Math.Abs((kronrod - gauss) * halfWidth));
    }

    private readonly record struct Panel(double From, double To, double Value, double Error);
}
