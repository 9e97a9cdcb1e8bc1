namespace ReliabilityFramework.Tests.Fixtures;

internal static class Places
{
    public static string Repository { get; } = FindRepository();

    public static string OurPlugins { get; } = Path.Combine(AppContext.BaseDirectory, "plugins");

    public static string CustomerPlugins { get; } = Path.Combine(AppContext.BaseDirectory, "customer-plugins");

    public static string Built(string file) => Path.Combine(AppContext.BaseDirectory, file);

    public static string Released(string path) => Path.Combine(Repository, "tests", "ReliabilityFramework.Tests", "Released", path);

    /// <summary>Skips the test, naming the first of these programs that is not installed.</summary>
    public static void Require(params string[] programs)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (var program in programs)
        {
            Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, program))), $"The program '{program}' is not on the PATH.");
        }
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ReliabilityFramework.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside the repository.");
        }

        return folder.FullName;
    }
}
