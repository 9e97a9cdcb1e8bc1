using System.Reflection;

namespace ReliabilityFramework.Tests.Packages;

/// <summary>
/// This build, packed and installed outside the checkout. It has a home and a package cache of its own, and a version that nothing else has,
/// so it neither meets nor changes what the developer has installed.
/// </summary>
public sealed class Installation : IDisposable
{
    public const string Version = "1.0.0-test";

    private readonly Scratch home = new();

    public Installation()
    {
        var configuration = typeof(Installation).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()?.Configuration;
        var packing = home.Shell($"""
            dotnet pack "{Places.Repository}" -c {configuration} --no-build --disable-build-servers \
              -p:PackageVersion={Version} -p:PackageOutputPath="{Feed}" -p:NuspecOutputPath="{home["nuspecs"]}/" -p:Precompiled=false
            """);
        Assert.True(packing.Code == 0, packing.Out);

        using var first = NewFolder();
        var installing = first.Shell($"""
            dotnet tool install --tool-path "{home["tools"]}" relia --version {Version} --source "{Feed}"
            dotnet new install "{Feed}/ReliabilityFramework.Templates.{Version}.nupkg"
            """);
        Assert.True(installing.Code == 0, installing.Out);
    }

    public string Feed => home["packages"];

    public void Dispose() => home.Dispose();

    /// <summary>An empty folder, in which commands find the installed tool and templates.</summary>
    internal Scratch NewFolder()
    {
        var profile = Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return new()
        {
            Environment =
            {
                ["PATH"] = home["tools"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
                ["DOTNET_CLI_HOME"] = home.Folder,
                ["DOTNET_NOLOGO"] = "true",
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "true",
                ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
                ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
                ["NUGET_PACKAGES"] = home["cache"],
                ["NUGET_FALLBACK_PACKAGES"] = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(profile, ".nuget", "packages"),

                // The developer's cache has every other package, so nothing is downloaded.
                ["RestoreSources"] = home["nuspecs"],
                ["NuGetAudit"] = "false",
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["TreatWarningsAsErrors"] = "true",
            },
        };
    }
}
