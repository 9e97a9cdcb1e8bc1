using System.Runtime.InteropServices;
using ReliabilityFramework.Engine;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>Real assemblies, compiled outside the repository against the SDK's assembly alone, and loaded by the real host.</summary>
public sealed class PluginLoadingTests : IDisposable
{
    private const string Plain = "{ 'models': { 'pit': { 'type': 'wei-pit', 'initialSize': 1, 'current': 0, 'time': 1 } } }";

    private static readonly string Sdk = Compiler.Sdk;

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
        scratch.Compile("mine/Ours/Ours.dll", source, Sdk);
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
            var library = scratch.Compile(
                $"mine/P{version}/Newtonsoft.Json.dll",
                $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] "
                    + $"public static class Library {{ public static double Version() => {version}; }}");
            scratch.Compile($"mine/P{version}/P{version}.dll", Model($"m{version}", "Library.Version()"), Sdk, library);
        }

        scratch.Environment["RELIA_PLUGINS"] = scratch["mine"];
        var exit = scratch.Problem("{ 'models': { 'a': { 'type': 'm1' }, 'b': { 'type': 'm2' } } }").Relia("eval", ".", "--json");

        Assert.Equal((1, 2), (exit["values/a.value"], exit["values/b.value"]));
    }

    [Fact]
    public void Each_unusable_plugin_is_named_with_its_reason_and_other_problems_still_run()
    {
        scratch.Write("mine/Broken/Broken.dll", "not an assembly").Write("mine/Misnamed/Other.dll", "");
        scratch.Compile("mine/Empty/Empty.dll", "public class Nothing { }");
        var future = scratch.Compile(
            "future/ReliabilityFramework.Sdk.dll", "[assembly: System.Reflection.AssemblyVersion(\"2.0\")] public interface INovel { }");
        scratch.Compile("mine/TooNew/TooNew.dll", "public class Novel : INovel { }", future);
        var lost = scratch.Compile("elsewhere/Lost.dll", "public class Base { }");
        scratch.Compile("mine/Needy/Needy.dll", "public class Derived : Base { }", lost);
        scratch.Compile("mine/One/One.dll", Model("twin", "1"), Sdk);
        scratch.Compile("mine/Two/Two.dll", Model("Twin", "2"), Sdk);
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

    [Fact]
    public void A_stray_file_a_newer_minor_release_a_lost_library_and_a_throwing_constructor_cost_only_what_uses_them()
    {
        scratch.Write("mine/notes.txt", "").Write("mine/.git/HEAD", "").Compile("mine/Loose.dll", Model("loose", "1"), Sdk);
        scratch.Compile("mine/Next/Next.dll", [Model("next", "1"), Mark("AssemblyMetadata(\"ReliabilityFramework.Sdk\", \"1.99.0-beta\")")], Sdk);
        scratch.Compile("mine/Patch/Patch.dll", [Model("patch", "2"), Mark("AssemblyMetadata(\"ReliabilityFramework.Sdk\", \"1.0.99\")")], Sdk);
        var lost = scratch.Compile("elsewhere/Lost.dll", "public static class Library { public static double Value() => 1; }");
        scratch.Compile("mine/Needy/Needy.dll", Model("needy", "Library.Value()"), Sdk, lost);
        string[] folders = ["--plugins", "mine", "--plugins", Places.CustomerPlugins];

        var exit = scratch.Problem("{ 'models': { 'a': { 'type': 'patch' }, 'b': { 'type': 'needy' } } }").Relia(["eval", ".", "--json", .. folders]);
        Assert.Equal((3, 2), (exit.Code, exit["values/a.value"]));
        string[] reasons = ["'Loose'.*a folder of its own", "'Next'.*too new.*SDK 1.99.0", "'Needy' needs Lost.dll", "no value for b.value.*Lost"];
        Assert.All(reasons, reason => Assert.Matches(reason, exit.Error));
        Assert.DoesNotMatch("notes|git|Patch|Acme", exit.Error);

        exit = scratch.Problem("{ 'models': { 'a': { 'type': 'stillborn' } } }").Relia(["check", ".", .. folders]);
        Assert.Equal(2, exit.Code);
        Assert.Contains("problem.json:1:20: error: 'stillborn' cannot be set up: no licence was found", exit.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_library_that_is_too_old_or_lacks_a_library_itself_is_named()
    {
        var deep = scratch.Compile("elsewhere/Deep.dll", "public static class Deep { public static double Value() => 1; }");
        var middle = scratch.Compile("mine/Far/Middle.dll", "public static class Library { public static double Value() => Deep.Value(); }", deep);
        scratch.Compile("mine/Far/Far.dll", Model("far", "Library.Value()"), Sdk, middle);
        const string Library = "public static class Library { public static double Value() => 1; }";
        var later = scratch.Compile("elsewhere/Lib.dll", [Library, Mark("AssemblyVersion(\"2.0\")")]);
        scratch.Compile("mine/Old/Lib.dll", [Library, Mark("AssemblyVersion(\"1.0\")")]);
        scratch.Compile("mine/Old/Old.dll", Model("old", "Library.Value()"), Sdk, later);

        Assert.Collection(
            new ReliabilityEngine(new() { PluginFolders = { scratch["mine"] } }).PluginWarnings,
            warning => Assert.Matches("'Far' needs Deep.dll", warning),
            warning => Assert.Matches("'Old' needs Lib.dll 2.0", warning));
    }

    [Fact]
    public void A_wrappers_stored_runs_are_made_again_when_only_its_library_has_changed()
    {
        Places.Require("sh");
        const string Wrapper = """
            using ReliabilityFramework.Sdk;
            [Extension("wrapper", "")] class Wrapper : IExternalCode
            {
                public IReadOnlyList<string> OutputNames => ["y"];
                public IReadOnlyList<Command> WriteInputs(ExternalRun run) => [new("sh", ["-c", "true"])];
                public IReadOnlyList<double> ReadOutputs(ExternalRun run) => [Reader.Factor()];
            }
            """;
        scratch.Compile("mine/Fe/Fe.dll", Wrapper, Sdk, Reader(1));
        scratch.Problem("{ 'models': { 'fe': { 'type': 'wrapper' } } }");

        Assert.Equal(1, scratch.Relia("eval", ".", "--json", "--plugins", "mine")["values/fe.y"]);
        Reader(2);
        Assert.Equal(2, scratch.Relia("eval", ".", "--json", "--plugins", "mine")["values/fe.y"]);

        string Reader(int factor) => scratch.Compile("mine/Fe/Reader.dll", $"public static class Reader {{ public static double Factor() => {factor}; }}");
    }

    [Fact]
    public void Each_plugin_gets_its_own_native_library_from_beside_it_or_from_its_runtimes_folder()
    {
        Places.Require("cc");
        var inner = $"runtimes/{RuntimeInformation.RuntimeIdentifier}/native/libanswer.so";
        const string Import = "static class Native { [System.Runtime.InteropServices.DllImport(\"answer\")] public static extern double Answer(); }";
        foreach (var (name, library, answer) in new[] { ("Flat", "libanswer.so", 1), ("Deep", inner, 2) })
        {
            scratch.Compile($"mine/{name}/{name}.dll", [Model(name, "Native.Answer()"), Import], Sdk);
            scratch.Write("answer.c", $"double Answer(void) {{ return {answer}; }}").Write($"mine/{name}/{library}", "");
            Assert.Equal(0, scratch.Shell($"cc -shared -fPIC -o mine/{name}/{library} answer.c").Code);
        }

        scratch.Write("mine/Deep/Deep.deps.json", $$"""
            { "runtimeTarget": { "name": ".NETCoreApp,Version=v10.0" },
              "targets": { ".NETCoreApp,Version=v10.0": { "Deep/1.0.0": { "runtime": { "Deep.dll": {} },
                "runtimeTargets": { "{{inner}}": { "rid": "{{RuntimeInformation.RuntimeIdentifier}}", "assetType": "native" } } } } },
              "libraries": { "Deep/1.0.0": { "type": "project", "serviceable": false, "sha512": "" } } }
            """);
        var exit = scratch.Problem("{ 'models': { 'a': { 'type': 'flat' }, 'b': { 'type': 'deep' } } }").Relia("eval", ".", "--json", "--plugins", "mine");

        Assert.Equal((1, 2), (exit["values/a.value"], exit["values/b.value"]));
    }

    [Fact]
    public void A_plugin_is_not_loaded_just_because_it_lies_beside_the_problem()
    {
        scratch.Compile("plugins/Near/Near.dll", [Model("near", "1"), Mark("AssemblyVersion(\"1.0\")")], Sdk);
        scratch.Write("Near/Near.dll", File.ReadAllBytes(scratch["plugins/Near/Near.dll"]));
        scratch.Problem("{ 'requires': { 'Near': '1' }, 'models': { 'a': { 'type': 'near' } } }");

        Assert.Matches("(?s)requires the plugin 'Near'. It is not installed.*unknown model type 'near'", scratch.Relia("eval", ".").Error);
        Assert.Equal(0, scratch.Relia("eval", ".", "--plugins", "plugins").Code);
    }

    [Theory]
    [InlineData("'ours': '2.3'", null)]
    [InlineData("'Ours': '>= 2.10.1'", null)]
    [InlineData("'Ours': '[2.10.1]'", null)]
    [InlineData("'Ours': '2.11'", "1:25: error: this problem requires 'Ours' .*2.11.0.* is version 2.10.1")]
    [InlineData("'Ours': '[1.0, 2.0)'", "is version 2.10.1")]
    [InlineData("'Ours': 2.10", "must be text such as")]
    [InlineData("'Ours': 'latest'", "must be text such as")]
    [InlineData("'Our': '1'", "Did you mean 'Ours'")]
    [InlineData("'Broken': '1'", "requires the plugin 'Broken'.*not a .NET assembly")]
    public void A_problem_can_require_a_plugin_and_its_version(string requirement, string? mistake)
    {
        scratch.Write("mine/Broken/Broken.dll", "").Problem($"{{ 'requires': {{ {requirement} }}, 'outputs': [] }}");
        scratch.Compile("mine/Ours/Ours.dll", [Model("ours", "1"), Mark("AssemblyInformationalVersion(\"2.10.1+build\")")], Sdk);
        var engine = new ReliabilityEngine(new() { Installation = scratch["mine"] });

        var thrown = Record.Exception(() => engine.Check(Problem.FromFile(scratch.Folder)));

        Assert.Matches(mistake ?? "^$", thrown?.Message ?? "");
    }

    private static string Mark(string attribute) => $"[assembly: System.Reflection.{attribute}]";

    private static string Model(string name, string value) => $$"""
        using ReliabilityFramework.Sdk;
        [Extension("{{name}}", "")] class Model : IModel { [Output("")] public double Value => {{value}}; public void Evaluate() { } }
        """;
}
