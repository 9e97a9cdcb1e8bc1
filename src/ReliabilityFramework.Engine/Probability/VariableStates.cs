using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>Lists a variable's states, truncation included: each value that has a probability of its own, and each component of a mixture.</summary>
internal static class VariableStates
{
    private const int MostValues = 2000;

    /// <summary>In a longer table, only a value with far likelier ones on both sides is rare.</summary>
    private const int ShortTable = 12;

    /// <summary>The part of another state's probability below which a state is rare.</summary>
    private const double Rare = 0.01;

    /// <summary>A rare state is hidden if the tail beyond its middle holds more than this many times its probability.</summary>
    private const double Hiding = 3;

    /// <summary>An endless list of counts is followed until this much is left.</summary>
    private const double LeastTail = 1e-30;

    /// <summary>The part of a tail by which rounding may move it, on the way to z and back.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Φ(−37) is near the least double.</summary>
    private const double Farthest = 37;

    /// <param name="name">The variable's name.</param>
    /// <param name="instance">Its distribution, which the states go on using.</param>
    public static IReadOnlyList<IVariableState> Of(string name, Instance instance)
    {
        var whole = Marginal.Of(instance);
        var components = Components((IDistribution)instance.Value, probability: 1).ToList();
        var states = new List<State>();
        foreach (var (index, (weight, distribution)) in components.Index())
        {
            var part = Marginal.Of(instance, distribution);
            var probability = weight * part.Kept / whole.Kept;
            if (!(probability > 0))
            {
                continue;
            }

            if (!distribution.IsDiscrete)
            {
                states.Add(new($"{name} from component {index + 1}", probability, v => NormalOf(part, whole, v, instance)));
            }
            else if (Values(part) is { } values)
            {
                states.AddRange(values.Select(value => OneValue(name, value.Value, probability * value.Probability, whole)));
            }
            else
            {
                return [];
            }
        }

        return [.. states.Select((state, index) => state with { IsRare = IsRare(states, index, isTable: components.Count == 1) })];
    }

    private static IEnumerable<(double Probability, IDistribution Distribution)> Components(IDistribution distribution, double probability) =>
        distribution.MixtureParts is [_, ..] parts
            ? parts.SelectMany(part => Components(part.Distribution, probability * part.Probability))
            : [(probability, distribution)];

    private static bool IsRare(List<State> states, int index, bool isTable)
    {
        var before = states.Take(index).Select(state => state.Probability).DefaultIfEmpty().Max();
        var after = states.Skip(index + 1).Select(state => state.Probability).DefaultIfEmpty().Max();
        var isTail = states[index].IsOneValue && states.Count > ShortTable;
        var likelier = isTail ? Math.Min(before, after) : Math.Max(before, after);
        return states[index].Probability < Rare * likelier && (isTable || !isTail);
    }

    /// <summary>The values, rising, found by going out from the median; null if they are too many, or do not hold all the probability.</summary>
    private static List<(double Value, double Probability)>? Values(Marginal marginal)
    {
        List<double> values = [marginal.FromStandardNormal(0)];
        while (values.Count <= MostValues && marginal.TailsAt(Math.BitDecrement(values[0])).Lower is > LeastTail and var below)
        {
            var next = marginal.LowerQuantile(below);
            values.Insert(0, next < values[0] ? next : marginal.LowerQuantile(below * (1 - 100 * Rounding)));
        }

        while (values.Count <= MostValues && marginal.TailsAt(values[^1]).Upper is > LeastTail and var above)
        {
            var next = marginal.UpperQuantile(Math.BitDecrement(above));
            values.Add(next > values[^1] ? next : marginal.UpperQuantile(above * (1 - 100 * Rounding)));
        }

        var found = values.ConvertAll(value => (Value: value, Slice.Of(marginal, value).Probability));
        var isWhole = values.Count <= MostValues && Math.Abs(found.Sum(value => value.Probability) - 1) < 1e-9;
        return isWhole ? found.FindAll(value => value.Probability > 0) : null;
    }

    private static State OneValue(string name, double value, double probability, Marginal whole) =>
        new($"{name} = {Wording.Number(value)}", probability, Slice.Of(whole, value).NormalAt) { IsOneValue = true };

    /// <summary>z = Φ⁻¹(F(x)), where x is the component's value at v, and F is the whole mixture's distribution.</summary>
    private static double NormalOf(Marginal component, Marginal whole, double v, Instance instance)
    {
        // A distribution is used from one thread at a time.
        lock (instance)
        {
            var (lower, upper) = whole.TailsAt(component.FromStandardNormal(v));
            return Math.Clamp(lower < upper ? StandardNormal.Quantile(lower) : -StandardNormal.Quantile(upper), -Farthest, Farthest);
        }
    }

    private sealed record State(string Name, double Probability, Func<double, double> Map) : IVariableState
    {
        public bool IsOneValue { get; init; }

        public bool IsRare { get; init; }

        public bool IsHidden => IsRare && StandardNormal.Cdf(-Math.Abs(Map(0))) > Hiding * Probability;

        public double NormalAt(double v) => Map(v);
    }

    /// <summary>The stretch of the axis on which the variable has one value, by the probabilities below, on and above it.</summary>
    private sealed record Slice(double Below, double Probability, double Above)
    {
        public static Slice Of(Marginal marginal, double value)
        {
            var (before, after) = (marginal.TailsAt(Math.BitDecrement(value)), marginal.TailsAt(value));
            var probability = before.Lower < after.Upper ? after.Lower - before.Lower : before.Upper - after.Upper;
            return new(before.Lower, probability, after.Upper);
        }

        /// <summary>The ends are left out, since rounding would give a neighbour's value there.</summary>
        public double NormalAt(double v)
        {
            var nearerTail = Math.Min(Below, Above);
            var end = Math.Min(0.5, Rounding * (nearerTail + Probability) / Probability);
            var side = Below < Above ? 1 : -1;
            var part = Math.Clamp(StandardNormal.Cdf(side * v), end, 1 - end);
            return side * StandardNormal.Quantile(nearerTail + part * Probability);
        }
    }
}
