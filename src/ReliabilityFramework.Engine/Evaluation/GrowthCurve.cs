namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>A damage model's size against time, for plots.</summary>
internal static class GrowthCurve
{
    /// <summary>The life, and the size at each point.</summary>
    public const int Questions = Intervals + 2;

    private const int Intervals = 40;

    /// <summary>Up to the end of life or, if there is none, to the time that the model is asked for. Null if there is neither.</summary>
    /// <param name="loaded">Gives the model with its inputs freshly set.</param>
    /// <param name="hasLife">Whether the model has the inputs that its life needs.</param>
    /// <param name="time">The model's input 'time'.</param>
    public static ResultTable? Of(Func<IDamageModel> loaded, bool hasLife, double? time)
    {
        // Just short of the end, the part is still whole. The points crowd there, where growth is fastest.
        var end = hasLife && loaded().Life() is < double.PositiveInfinity and var life ? life * (1 - 1e-6) : time;
        if (end is not (> 0 and < double.PositiveInfinity))
        {
            return null;
        }

        var rows = from step in Enumerable.Range(0, Intervals + 1)
                   let at = end.Value * (1 - Math.Pow(1 - (double)step / Intervals, 2))
                   select new[] { at, loaded().SizeAt(at) };
        return new(["time", "size"], [.. rows]) { Plot = new(PlotKind.Line, "time", "size") };
    }
}
