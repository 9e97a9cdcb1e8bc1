namespace ReliabilityFramework.Engine.Runs;

/// <summary>A full disk says nothing about a sample, and may have cut a number short. So it stops the study, and no such run is recorded.</summary>
internal static class FullDisk
{
    private const long LeastFree = 1 << 20;

    /// <summary>ENOSPC, EDQUOT on Linux, and ERROR_DISK_FULL on Windows.</summary>
    public static bool Caused(Exception exception) => exception is IOException { HResult: 28 or 122 or unchecked((int)0x80070070) };

    public static bool IsAt(string folder)
    {
        try
        {
            // Some network file systems report no size at all.
            return new DriveInfo(folder) is { TotalSize: > 0, AvailableFreeSpace: < LeastFree };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    public static StudyStoppedException Stop(string folder) =>
        new($"The disk of {folder} is full, so the study stopped. Make room and start it again: the finished runs are in the store.");
}
