using System.ComponentModel;
using System.Diagnostics;

namespace ReliabilityFramework.ExternalCodes.Runners;

/// <summary>The processes of a run whose parents have ended. On Linux, they are known by a variable that they inherit.</summary>
internal static class Orphans
{
    public const string Mark = "RELIA_RUN";

    /// <param name="folder">The run's folder, which no other run has.</param>
    public static void End(string folder)
    {
        foreach (var entry in OperatingSystem.IsLinux() ? Directory.EnumerateDirectories("/proc") : [])
        {
            try
            {
                if (int.TryParse(Path.GetFileName(entry), out var id) && File.ReadAllText($"{entry}/environ").Split('\0').Contains($"{Mark}={folder}"))
                {
                    using var process = Process.GetProcessById(id);
                    process.Kill();
                }
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException or Win32Exception)
            {
                // It has ended, or is another user's.
            }
        }
    }
}
