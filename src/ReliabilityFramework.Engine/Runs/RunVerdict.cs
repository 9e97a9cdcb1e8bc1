namespace ReliabilityFramework.Engine.Runs;

/// <summary>What is to blame for a run with no outputs. Only the model's own failure is stored.</summary>
internal enum Blame
{
    Model,

    /// <summary>It was cancelled or has vanished. Somebody may have meant that, so only <c>retries</c> makes it again.</summary>
    Loss,

    /// <summary>It was killed or pre-empted, or had no room on a disk or in memory.</summary>
    Machine,

    /// <summary>Its log matches <c>transient</c>.</summary>
    Shortage,
}

/// <summary>How a runner says that a job ended. <c>Failure</c> is null if every command succeeded.</summary>
internal sealed record Ending(string? Failure, Blame Blame = Blame.Model, int? ExitCode = null);

/// <summary>A run's outputs, or why it has none.</summary>
internal sealed record RunVerdict(RunOutcome Outcome, Blame Blame = Blame.Model)
{
    /// <summary>128 and the signal's number. A system sends the first when short of memory, and the second as it shuts down.</summary>
    private const int Killed = 137;
    private const int Terminated = 143;

    /// <summary>The system's own words for ENOSPC, EDQUOT and ENOMEM, which programs pass on.</summary>
    private static readonly string[] NoRoom =
        ["No space left on device", "Disk quota exceeded", "not enough space on the disk", "Cannot allocate memory"];

    /// <summary>Judges a run of the row that is loaded. Signs of passing trouble come first, since it can look like any outcome.</summary>
    public static RunVerdict Of(WrappedCode code, ExternalRun run, Ending ending)
    {
        if (ending.Blame != Blame.Model)
        {
            return new(new(null, ending.Failure), ending.Blame);
        }

        var outcome = ending.Failure is null ? Read(code, run) : new(null, ending.Failure);
        var logs = code.Logs(run);
        if (outcome.Failure is { } failure && TroubleIn(logs, code.Settings, failure) is { } troubled)
        {
            return troubled;
        }

        if (code.Settings.Outcomes.FirstOrDefault(rule => LogSearch.First(rule.When, logs) is not null) is { } met)
        {
            return new(new RunOutcome(code.OutputsOf(met), null));
        }

        return ending.ExitCode is Killed or Terminated
            ? new(new(null, $"{ending.Failure} It was killed from outside, perhaps for want of memory."), Blame.Machine)
            : new(outcome);
    }

    /// <summary>Whatever a wrapper throws is a failed evaluation, unless it ends the study.</summary>
    public static bool IsFailure(Exception exception) => exception is not StudyStoppedException && !FullDisk.Caused(exception);

    private static RunOutcome Read(WrappedCode code, ExternalRun run)
    {
        try
        {
            return new(code.Read(run), null);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            return new(null, Wording.Reason(exception));
        }
    }

    private static RunVerdict? TroubleIn(IReadOnlyList<string> logs, Binding.RunSettings settings, string failure)
    {
        if (settings.Transient is { } pattern && LogSearch.First(pattern, logs) is { } match)
        {
            return new(new(null, $"the log matches 'transient': {match.Line}"), Blame.Shortage);
        }

        var end = string.Concat(logs.Select(RunLog.EndOf));
        return NoRoom.FirstOrDefault(words => end.Contains(words, StringComparison.OrdinalIgnoreCase)) is { } complaint
            ? new(new(null, $"{failure} Its log says \"{complaint}\"."), Blame.Machine)
            : null;
    }
}
