namespace ReliabilityFramework.Damage;

internal static class FirstTime
{
    /// <summary>When a rising function reaches zero, at or after a start. The bracket doubles from a guess. Infinite if it never does.</summary>
    public static double Of<TState>(Func<TState, double, double> excess, TState state, double start, double guess)
    {
        var (early, span) = (start, guess);
        if (excess(state, start) >= 0)
        {
            return start;
        }

        for (; span < 1e30; span *= 2)
        {
            if (!(excess(state, start + span) < 0))
            {
                return Roots.Find(excess, state, early, start + span);
            }

            early = start + span;
        }

        return double.PositiveInfinity;
    }
}
