using System.IO.Compression;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Packages;

/// <summary>What a customer does with the packages.</summary>
[Trait("Category", "Slow")]
public sealed class PackageTests(Installation installation) : IClassFixture<Installation>
{
    /// <summary>Each index is that of a plane in the logarithms of the variables, or in the variables themselves.</summary>
    public static TheoryData<string, double> Kinds => new()
    {
        { "damage-model", Math.Log(40_000 / 5000.0) / (2 * Math.Sqrt(Math.Log(1.09) + Math.Log(1.01))) },
        { "growth-law", Math.Log(MedianCrackLife / 350_000) / Math.Sqrt(9 * Math.Log(1.01) + Math.Log(1.04)) },
        { "solver", 3 },
        { "external-code", Math.Log(5 / 3.2) / Math.Sqrt(Math.Log(1.0225) + 16 * Math.Log(1.0004)) },
        { "output", 3 },
    };

    private static double MedianCrackLife => 1.5 / Math.Sqrt(0.001) / (1e-11 * Math.Pow(100 * Math.Sqrt(0.9 * Math.PI), 3));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Four_commands_lead_from_nothing_to_a_result(string kind, double beta)
    {
        using var scratch = installation.NewFolder();
        var exit = scratch.Shell($"""
            dotnet new relia-plugin --kind {kind} -o our-{kind}
            cd our-{kind}
            dotnet test
            relia run . --plugins plugins
            """);

        Assert.True(exit.Code == 0, exit.Out);
        Assert.Matches(@"Passed! +- Failed: +0, Passed: +[2-9]", exit.Out);
        var result = StudyResult.FromJson(File.ReadAllText(scratch[$"our-{kind}/results/result.json"]));
        Near.Relative(StandardNormal.Cdf(-beta), result.Analyses["risk"].Probability ?? 0, 0.15);
        Assert.Contains($"our-{kind}", result.Provenance.Plugins.Select(plugin => plugin.Name));
        Assert.Equal(kind == "output", File.Exists(scratch[$"our-{kind}/results/sign-off.txt"]));

        // The mark by which an older host knows a plugin that is too new for it.
        var image = File.ReadAllText(scratch[$"our-{kind}/plugins/our-{kind}/our-{kind}.dll"]);
        Assert.Matches($"ReliabilityFramework.Sdk(?s:.){Installation.Version}", image);
    }

    [Fact]
    public void The_damage_model_tutorial_works_to_the_letter()
    {
        using var scratch = installation.NewFolder();
        new Page("docs/tutorials/damage-model.md").Follow(scratch);

        // A blade that would fail is missed at each inspection that it lives to see.
        var expected = Enumerable.Range(0, 4000).Select(step => Math.Log(4) / 0.5 + (step + 0.5) / 1000).Sum(
            u => StandardNormal.Density(u) * Missed(u, 4000) * Missed(u, 7000) / 1000);
        var found = StudyResult.FromJson(File.ReadAllText(scratch["Acme/results/result.json"])).Analyses["risk"].Probability;
        Near.Relative(expected, found ?? 0, 0.03);
        Assert.Contains(FormattableString.Invariant($"about {expected:0e0},"), new Page("docs/tutorials/damage-model.md").Text, StringComparison.Ordinal);

        static double Missed(double u, double time) =>
            Math.Sqrt(1e-6 * Math.Exp(0.5 * u) * time) is < 0.2 and var size ? StandardNormal.Cdf(-Math.Log(size / 0.12) / 0.25) : 1;
    }

    [Fact]
    public void The_library_sample_runs_on_the_packages()
    {
        using var scratch = installation.NewFolder();
        Assert.Equal(0, scratch.Shell("relia new . --sample library").Code);
        scratch.Edit("Bracket.csproj", "\"1.0.0\"", $"\"{Installation.Version}\"").Environment["RestoreSources"] = installation.Feed;
        var exit = scratch.Shell("dotnet run");

        // ln(345 · 45 / 9000) / √(ln 1.0025 + ln 1.0225 + ln 1.0004) = 3.438
        Assert.Matches(@"Converged: P = .*, beta = 3[.,]4[34]", exit.Out);
    }

    [Theory]
    [InlineData("Sdk")]
    [InlineData("Numerics")]
    [InlineData("Sdk.Testing")]
    [InlineData("Engine")]
    public void A_library_comes_with_its_docs_and_symbols(string library)
    {
        var name = $"ReliabilityFramework.{library}";
        using var package = ZipFile.OpenRead(Path.Combine(installation.Feed, $"{name}.{Installation.Version}.nupkg"));
        using var symbols = ZipFile.OpenRead(Path.Combine(installation.Feed, $"{name}.{Installation.Version}.snupkg"));

        string[] wanted = ["README.md", $"{name}.dll", $"{name}.xml", $"{name}.pdb"];
        Assert.Empty(wanted.Except(package.Entries.Concat(symbols.Entries).Select(entry => entry.Name)));
    }

    [Fact]
    public void The_installed_tool_has_every_plugin()
    {
        using var scratch = installation.NewFolder();
        Assert.Equal(new Page("docs/reference.md").Text, scratch.Shell("relia plugins --markdown").Out);
    }
}
