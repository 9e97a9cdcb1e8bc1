namespace ReliabilityFramework.Inspection.Risk;

/// <summary>One part's rate of breaking under flight loads, λ = −ln(1 − p) per flight, against its age. ln λ is linear between nodes.</summary>
internal sealed class Overloads(double flightLength)
{
    private const int FirstCells = 8;
    private const int MostHalvings = 9;
    private const double Tolerance = 0.02;
    private const double Negligible = 1e-25;

    private readonly List<double> ages = [];
    private readonly List<double> rates = [];
    private readonly List<double> sums = [];
    private Func<double, double> breaks = _ => 0;

    /// <summary>Follows the probability of breaking in one flight up to an age; null if there are no loads.</summary>
    public void Follow(Func<double, double>? probability, double end)
    {
        ages.Clear();
        rates.Clear();
        sums.Clear();
        if (probability is null || end <= 0)
        {
            return;
        }

        breaks = probability;
        Add(0, RateAt(0));
        for (var cell = 1; cell <= FirstCells; cell++)
        {
            Refine(end * cell / FirstCells, RateAt(end * cell / FirstCells), 0);
        }
    }

    /// <summary>The rate in the flight that ends at an age, and the sum of the rates of all flights up to that one.</summary>
    public (double Rate, double Sum) At(double age)
    {
        if (ages.Count == 0)
        {
            return default;
        }

        age = Math.Min(age, ages[^1]);
        var i = Interpolation.Segment(ages, age);
        var rate = Interpolation.GeometricLerp(rates[i], rates[i + 1], Interpolation.Fraction(ages, i, age));

        // A sum over whole flights differs from the integral by half of the change (Euler and Maclaurin).
        return (rate, sums[i] + Integral(age - ages[i], rates[i], rate) + 0.5 * (rate - rates[0]));
    }

    private double RateAt(double age) => -Elementary.Log1p(-Math.Min(breaks(age), 1 - 1e-16));

    private void Refine(double age, double rate, int halvings)
    {
        var (middle, expected) = ((ages[^1] + age) / 2, Interpolation.GeometricLerp(rates[^1], rate, 0.5));
        if (Math.Max(rates[^1], rate) > Negligible && halvings < MostHalvings && rate != rates[^1])
        {
            var found = RateAt(middle);
            if (Math.Abs(found - expected) > Tolerance * found)
            {
                Refine(middle, found, halvings + 1);
                Refine(age, rate, halvings + 1);
                return;
            }

            Add(middle, found);
        }

        Add(age, rate);
    }

    private void Add(double age, double rate)
    {
        sums.Add(ages.Count == 0 ? 0 : sums[^1] + Integral(age - ages[^1], rates[^1], rate));
        ages.Add(age);
        rates.Add(rate);
    }

    private double Integral(double length, double from, double to) =>
        length / flightLength * (from > 0 && to > 0 && Math.Abs(to - from) > 1e-6 * to ? (to - from) / Math.Log(to / from) : (from + to) / 2);
}
