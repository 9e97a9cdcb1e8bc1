using ReliabilityFramework.Inspection.Parts;

namespace ReliabilityFramework.Inspection.Risk;

/// <summary>What follows when an inspection rejects a part.</summary>
internal enum Finds
{
    Retire,
    Replace,

    /// <summary>The risk of one part, given that it has survived and that nothing was found in it.</summary>
    NoFind,

    /// <summary>No inspection is made.</summary>
    None,
}

/// <summary>A span of service, cut into steps that end at each inspection whose time is fixed.</summary>
internal sealed class Service
{
    private const int MostSteps = 10_000;

    private readonly IReadOnlyList<double>? schedule;
    private readonly IModel? model;
    private readonly int steps;

    /// <summary>A <paramref name="schedule"/> replaces the times of the part's last method of inspection.</summary>
    public Service(IModel? model, double until, int steps, double flightLength, Finds finds, IReadOnlyList<double>? schedule = null)
    {
        (Until, FlightLength, Finds, this.schedule, this.model, this.steps) = (until, flightLength, finds, schedule, model, steps);
        var visits = new List<(double Time, Procedure Method)>();
        ListVisits(model as Part, visits);
        HasRandomTimes = visits.Exists(visit => double.IsNaN(visit.Time));
        Visits = visits.ConvertAll(visit => visit.Time);
        double[] ends = [0, .. Visits.Where(time => time > 0 && time < until).Distinct().Order(), until];
        Times = [0, .. ends.Skip(1).SelectMany((end, i) => Steps(ends[i], end, (int)Math.Ceiling((end - ends[i]) / until * steps - 1e-9)))];
        IsInterior = Array.ConvertAll(Times, time => !ends.Contains(time));
        Starts = finds == Finds.Replace ? [0, .. Visits] : [0];
    }

    public double Until { get; }

    public double FlightLength { get; }

    public Finds Finds { get; }

    public bool HasRandomTimes { get; }

    /// <summary>The times of the inspections; NaN where they are random.</summary>
    public IReadOnlyList<double> Visits { get; }

    /// <summary>0, and the end of each step.</summary>
    public double[] Times { get; }

    /// <summary>For each time, whether equal steps lie on both sides of it, with no inspection between.</summary>
    public bool[] IsInterior { get; }

    /// <summary>The times at which a new part may enter service.</summary>
    public double[] Starts { get; }

    /// <summary>Set by any thread that follows a part beyond the range of its residual strength's formula.</summary>
    public string? LoadWarning { get; set; }

    /// <summary>The same service in shorter steps; null if there would be too many.</summary>
    public Service? Finer => 4 * steps > MostSteps ? null : new(model, Until, 4 * steps, FlightLength, Finds, schedule);

    /// <summary>One sample's inspections, in order of time.</summary>
    public void ListVisits(Part? part, List<(double Time, Procedure Method)> visits)
    {
        visits.Clear();
        for (var i = 0; i < part?.Inspections.Count && Finds != Finds.None; i++)
        {
            var method = part.Inspections[i];
            var times = schedule is not null && i == part.Inspections.Count - 1 ? schedule : method.Times;
            for (var visit = 0; visit < times.Count; visit++)
            {
                visits.Add((times[visit], method));
            }
        }

        visits.Sort(static (a, b) => a.Time.CompareTo(b.Time));
    }

    private static IEnumerable<double> Steps(double from, double to, int count) =>
        Enumerable.Range(1, Math.Max(count, 1) - 1).Select(step => double.Lerp(from, to, (double)step / count)).Append(to);
}
