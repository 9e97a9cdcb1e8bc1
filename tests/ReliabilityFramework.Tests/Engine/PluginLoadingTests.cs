using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>Real assemblies, compiled outside the repository against the SDK's assembly alone, and loaded by the real host.</summary>
public sealed class PluginLoadingTests : IDisposable
{
    private const string Plain = "{ 'models': { 'pit': { 'type': 'wei-pit', 'initialSize': 1, 'current': 0, 'time': 1 } } }";

    private static readonly string Sdk = typeof(IModel).Assembly.Location;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_installed_plugin_is_loaded_only_when_one_of_its_names_is_used()
    {
        using var installation = new Scratch();
        foreach (var file in Directory.GetFiles(Path.Combine(Places.OurPlugins, "ReliabilityFramework.Damage")))
        {
            installation.Write($"ReliabilityFramework.Damage/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        var catalog = new PluginCatalog([installation.Folder]);
        Assert.False(IsLoaded());
        Assert.NotNull(catalog.Find(Contract.Model, "WEI-PIT", new(""), new()));
        Assert.True(IsLoaded());

        bool IsLoaded() =>
            AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.Location.StartsWith(installation.Folder, StringComparison.Ordinal));
    }

    [Fact]
    public void The_manual_s_two_plugins_run_in_a_chain()
    {
        var source = File.ReadAllText(Path.Combine(Places.Repository, "tests", "Acme", "Examples.cs"));
        Assert.Contains(source, File.ReadAllText(Path.Combine(Places.Repository, "docs", "writing-a-plugin.md")), StringComparison.Ordinal);
        Compile("mine/Ours/Ours.dll", "global using System;" + source, Sdk);
        scratch.Problem("""
            { 'variables': { 'S': { 'distribution': 'lognormal', 'mu': 'log(100)', 'sigma': 0.1 } },
              'models': { 'wear': { 'type': 'acme-wear', 'rate': 1e-4, 'limit': 1e-3, 'time': 100 },
                          'crack': { 'type': 'crack-growth', 'law': { 'type': 'acme-law', 'C': 1e-11 }, 'geometry': { 'type': 'constant', 'Y': 1 },
                                     'maxStress': 'S', 'stressRatio': 0.19, 'initialSize': 'wear.size', 'finalSize': 0.016 } },
              'analyses': { 'risk': { 'solver': 'form', 'event': 'crack.life < 5000 * wear.life' } } }
            """);

        var exit = scratch.Relia("run", ".", "--json", "--plugins", "mine");

        var medianLife = 2 * (Math.Pow(0.001, -0.5) - Math.Pow(0.016, -0.5)) / (1e-11 * Math.Pow(0.9 * 100 * Math.Sqrt(Math.PI), 3));
        Near.Absolute(Math.Log(medianLife / 500_000) / 0.3, exit["analyses/risk/beta"], 1e-4);
        Assert.Contains("\"name\": \"Ours\"", exit.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plugin_keeps_its_own_version_of_a_library_that_the_host_has_too()
    {
        foreach (var version in new[] { 1, 2 })
        {
            var library = Compile(
                $"mine/P{version}/Newtonsoft.Json.dll",
                $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] "
                    + $"public static class Library {{ public static double Version() => {version}; }}");
            Compile($"mine/P{version}/P{version}.dll", Model($"m{version}", "Library.Version()"), Sdk, library);
        }

        scratch.Environment["RELIA_PLUGINS"] = scratch["mine"];
        var exit = scratch.Problem("{ 'models': { 'a': { 'type': 'm1' }, 'b': { 'type': 'm2' } } }").Relia("eval", ".", "--json");

        Assert.Equal((1, 2), (exit["values/a.value"], exit["values/b.value"]));
    }

    [Fact]
    public void Each_unusable_plugin_is_named_with_its_reason_and_other_problems_still_run()
    {
        scratch.Write("mine/Broken/Broken.dll", "not an assembly").Write("mine/Misnamed/Other.dll", "");
        Compile("mine/Empty/Empty.dll", "public class Nothing { }");
        var future = Compile("future/ReliabilityFramework.Sdk.dll", "[assembly: System.Reflection.AssemblyVersion(\"2.0\")] public interface INovel { }");
        Compile("mine/TooNew/TooNew.dll", "public class Novel : INovel { }", future);
        var lost = Compile("elsewhere/Lost.dll", "public class Base { }");
        Compile("mine/Needy/Needy.dll", "public class Derived : Base { }", lost);
        Compile("mine/One/One.dll", Model("twin", "1"), Sdk);
        Compile("mine/Two/Two.dll", Model("Twin", "2"), Sdk);
        scratch.Write("more/One/One.dll", File.ReadAllBytes(scratch["mine/One/One.dll"]));

        var exit = scratch.Problem(Plain).Relia("eval", ".", "--json", "--plugins", "mine", "--plugins", "more");

        Assert.Equal((0, 1), (exit.Code, exit["values/pit.size"]));
        string[] reasons =
        [
            "'Broken'.*not a .NET assembly", "'Misnamed'.*file is missing", "'Empty'.*is empty", "'TooNew'.*SDK 2.0.0.0", "'Needy'.*Lost",
            "Two.dll.*'Twin' is a duplicate.*One.dll", "more.One.One.dll.*duplicate",
        ];
        Assert.All(reasons, reason => Assert.Matches(reason, exit.Error));

        exit = scratch.Problem("{ 'models': { 'a': { 'type': 'twin' }, 'b': { 'type': 'novel' } } }").Relia("check", ".", "--plugins", "mine");

        Assert.Equal(2, exit.Code);
        Assert.Matches("problem.json:1:30: error: .*One.dll and .*Two.dll", exit.Error);
        Assert.Matches("unknown model type 'novel'.*did not load.*TooNew", exit.Error);
    }

    private static string Model(string name, string value) => $$"""
        using ReliabilityFramework.Sdk;
        [Extension("{{name}}", "")] class Model : IModel { [Output("")] public double Value => {{value}}; public void Evaluate() { } }
        """;

    private string Compile(string path, string source, params string[] references)
    {
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location) ?? "";
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(path),
            [CSharpSyntaxTree.ParseText(source)],
            references.Concat(
                [typeof(object).Assembly.Location, Path.Combine(framework, "System.Runtime.dll")]).Select(file => MetadataReference.CreateFromFile(file)),
            new(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return scratch.Write(path, image.ToArray())[path];
    }
}
