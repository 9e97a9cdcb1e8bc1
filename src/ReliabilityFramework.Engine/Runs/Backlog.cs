using System.Diagnostics;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>One try at a row. <c>IsTrial</c> is settled when the row first starts.</summary>
internal sealed record Attempt(int Row, bool? IsTrial, int Retry, RunKey? Key = null)
{
    /// <summary>How many pauses had begun when it was handed out.</summary>
    public int Round { get; init; }
}

/// <summary>
/// The rows of one model that are still to run, and when each may. A retry waits by itself. Passing trouble pauses all rows, for longer
/// each time that it is met again with no sound run between, until patience is spent.
/// </summary>
internal sealed class Backlog(RunSettings settings)
{
    /// <summary>Together they last 63 times <c>retryDelay</c>.</summary>
    private const int LeastPauses = 6;

    /// <summary>A sample may need more memory than there is, and a run may cost hours, so it is not tried for ever.</summary>
    private const int LeastMachineRetries = 2;

    /// <summary>A cluster takes a whole batch between two pauses. This many of its rows in a row are as telling as many pauses.</summary>
    private const int MostRowsInTrouble = 10;

    private const double LongestDoubledSeconds = 3600;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Queue<Attempt> ready = [];
    private readonly PriorityQueue<Attempt, TimeSpan> retries = new();
    private TimeSpan pausedUntil;
    private int round;
    private int pauses;
    private int rowsInTrouble;

    public bool IsEmpty => ready.Count == 0 && retries.Count == 0;

    /// <summary>Whether the trouble has outlasted the pauses. Only a sound run that is still going can change that.</summary>
    public bool IsPatienceSpent { get; private set; }

    /// <summary>How long until an attempt can be taken; zero if one can now.</summary>
    public TimeSpan Wait
    {
        get
        {
            var next = ready.Count == 0 && retries.TryPeek(out _, out var due) && due > pausedUntil ? due : pausedUntil;
            return TimeSpan.FromTicks(Math.Max((next - clock.Elapsed).Ticks, 0));
        }
    }

    public void Add(int row) => ready.Enqueue(new(row, IsTrial: null, Retry: 0));

    /// <summary>Amid trouble a retry comes last, so that its few tries are not spent on seeing whether that has passed.</summary>
    public Attempt? Take()
    {
        if (IsEmpty || IsPatienceSpent || Wait > TimeSpan.Zero)
        {
            return null;
        }

        var isRetryDue = retries.TryPeek(out _, out var due) && due <= clock.Elapsed;
        var attempt = ready.Count == 0 || (isRetryDue && pauses == 0) ? retries.Dequeue() : ready.Dequeue();
        return attempt with { Round = round };
    }

    /// <summary>Notes that a run has come to an end of its own, with outputs or without.</summary>
    public void NoteSoundRun()
    {
        pauses = 0;
        rowsInTrouble = 0;
        pausedUntil = TimeSpan.Zero;
        IsPatienceSpent = false;
    }

    /// <summary>Notes passing trouble. Runs that were handed out together count as one, and a killed sample counts only once.</summary>
    /// <returns>The pause that begins now, if one does.</returns>
    public TimeSpan? NoteTrouble(Attempt attempt, Blame blame)
    {
        if (blame != Blame.Shortage && attempt.Retry > 0)
        {
            return null;
        }

        rowsInTrouble += blame == Blame.Shortage ? 0 : 1;
        if (attempt.Round < round)
        {
            return null;
        }

        round++;
        if (pauses >= Math.Max(LeastPauses, settings.Retries))
        {
            IsPatienceSpent = true;
            return null;
        }

        var pause = Doubled(pauses++);
        pausedUntil = clock.Elapsed + pause;
        return pause;
    }

    /// <summary>Puts a failed attempt back, if it has a try left. A shortage is never the sample's fault, and uses none up.</summary>
    public bool TryRepeat(Attempt attempt, Blame blame)
    {
        if (blame == Blame.Shortage)
        {
            ready.Enqueue(attempt);
            return true;
        }

        if (attempt.Retry < Math.Max(settings.Retries, blame == Blame.Machine ? LeastMachineRetries : 0))
        {
            retries.Enqueue(attempt with { Retry = attempt.Retry + 1 }, clock.Elapsed + Doubled(attempt.Retry));
            return true;
        }

        IsPatienceSpent |= rowsInTrouble >= MostRowsInTrouble;
        return false;
    }

    public void Clear()
    {
        ready.Clear();
        retries.Clear();
    }

    private TimeSpan Doubled(int times) =>
        TimeSpan.FromSeconds(Math.Min(Math.ScaleB(settings.RetryDelay, times), Math.Max(LongestDoubledSeconds, settings.RetryDelay)));
}
