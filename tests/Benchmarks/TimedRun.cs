using System.Diagnostics;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A whole process, timed. <c>ExitCode</c> is null if it passed its limit and was ended.</summary>
internal sealed record TimedRun(int? ExitCode, string Output, double Seconds)
{
    public static TimedRun Of(string program, string[] arguments, string folder = "", double limit = 3600)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        var output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        if (process.WaitForExit(TimeSpan.FromSeconds(limit)))
        {
            return new(process.ExitCode, output.Result, clock.Elapsed.TotalSeconds);
        }

        process.Kill(entireProcessTree: true);
        return new(null, "", limit);
    }
}
