namespace ReliabilityFramework.Tests.Engine;

/// <summary>One plugin defines a contract and another fills it: real assemblies, loaded by the real host.</summary>
public sealed class OpenContractTests : IDisposable
{
    private const string Using = "using ReliabilityFramework.Sdk;";
    private const string Law = """[Contract("creep law")] public interface ICreepLaw { double Rate(double stress); }""";

    private const string Creep = """
        [Extension("creep", "")] public class Creep : IModel
        {
            [Input("")] public ICreepLaw Law { get; set; }
            [Output("")] public double Rate { get; set; }
            public void Evaluate() => Rate = Law.Rate(3);
        }
        [Extension("linear-creep", "")] public class Linear : ICreepLaw { public double Rate(double stress) => stress; }
        """;

    private const string Norton = """
        [Extension("norton", "")] public class Norton : ICreepLaw
        {
            [Input("")] public double Power { get; set; }
            public double Rate(double stress) => Math.Pow(stress, Power);
        }
        """;

    private readonly Scratch scratch = new Scratch().Problem("{ 'models': { 'm': { 'type': 'creep', 'law': { 'type': 'norton', 'power': 2 } } } }");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Aaa", false)]
    [InlineData("Zzz", false)]
    [InlineData("Aaa", true)]
    public void A_plugin_fills_another_s_contract_in_any_order_and_with_or_without_a_copy(string name, bool hasCopy)
    {
        var contract = Build("mine/Creep/Creep.dll", "1.2", Law + Creep);
        Build($"mine/{name}/{name}.dll", "1.0", Norton, contract);
        if (hasCopy)
        {
            File.Copy(contract, scratch[$"mine/{name}/Creep.dll"]);
        }

        Assert.Equal(9, Eval()["values/m.rate"]);
        Assert.Matches(@"creep laws:\s+linear-creep\s+norton", scratch.Relia("plugins", "--plugins", "mine").Out);
        Assert.Contains("\"norton\"", scratch.Relia("schema", "--plugins", "mine").Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_contract_may_lie_in_an_assembly_of_its_own_and_the_base_may_be_newer()
    {
        Build("mine/Norton/Norton.dll", "1.0", Norton, Build("old/Creep.Contracts.dll", "1.1", Law));
        Build("mine/Creep/Creep.dll", "1.3", Creep, Build("mine/Creep/Creep.Contracts.dll", "1.3", Law));

        Assert.Equal(9, Eval()["values/m.rate"]);
    }

    [Theory]
    [InlineData("1.1", "'Norton' is not loaded: its base plugin 'Creep' is too old: it was built against Creep 1.2.0")]
    [InlineData("2.0", "'Norton' is not loaded: its base plugin 'Creep' is of a later major version")]
    public void A_base_of_the_wrong_version_is_named_and_still_works_itself(string installed, string reason)
    {
        Build("mine/Norton/Norton.dll", "1.0", Norton, Build("then/Creep.dll", "1.2", Law + Creep));
        Build("mine/Creep/Creep.dll", installed, Law + Creep);

        var refused = Eval();
        scratch.Problem("{ 'models': { 'm': { 'type': 'creep', 'law': 'linear-creep' } } }");

        Assert.Equal(2, refused.Code);
        Assert.Contains(reason, refused.Error, StringComparison.Ordinal);
        Assert.Equal(3, Eval()["values/m.rate"]);
    }

    [Theory]
    [InlineData("absent/Creep.dll")]
    [InlineData("mine/Norton/Creep.dll")]
    public void A_missing_base_is_named_and_the_others_work(string builtAgainst)
    {
        Build("mine/Norton/Norton.dll", "1.0", Norton, Build(builtAgainst, "1.2", Law + Creep));
        scratch.Problem("{ 'models': { 'm': { 'type': 'wei-pit', 'initialSize': 1, 'current': 0, 'time': 1 } } }");

        var exit = Eval();

        Assert.Equal(1, exit["values/m.size"], 1e-12);
        Assert.Matches("'Norton' is not loaded: .*'?Creep'?", exit.Error);
    }

    [Fact]
    public void Plugins_in_a_circle_are_named_and_the_others_work()
    {
        const string Other = """[Contract("oxide law")] public interface IOxideLaw { }""";
        var creep = Build("first/Creep.dll", "1.0", Law);
        var norton = Build("mine/Norton/Norton.dll", "1.0", Other + Norton, creep);
        Build("mine/Creep/Creep.dll", "1.0", Law + """[Extension("oxide", "")] public class Oxide : IOxideLaw { }""", norton);
        scratch.Problem("{ 'models': { 'm': { 'type': 'wei-pit', 'initialSize': 1, 'current': 0, 'time': 1 } } }");

        var exit = Eval();

        Assert.Equal(0, exit.Code);
        Assert.Matches("'Creep' is not loaded: .*circle", exit.Error);
        Assert.Matches("'Norton' is not loaded: ", exit.Error);
    }

    [Fact]
    public void A_customer_s_extension_wins_over_a_stock_one_that_is_newer_than_the_first_release()
    {
        const string Model = """[Extension("NAME", "")] public class M : IModel { [Output("")] public double Value => N; public void Evaluate() { } }""";
        string Source(string name, int value) => Model.Replace("NAME", name, StringComparison.Ordinal).Replace("=> N", $"=> {value}", StringComparison.Ordinal);
        Build("installed/ReliabilityFramework.Later/ReliabilityFramework.Later.dll", "1.0", Source("later", 1));
        Build("installed/ReliabilityFramework.Older/ReliabilityFramework.Older.dll", "1.0", Source("wei-pit", 1));
        Build("mine/A/A.dll", "1.0", Source("later", 2));
        Build("mine/B/B.dll", "1.0", Source("wei-pit", 2));
        File.Copy(Path.Combine(Places.OurPlugins, "release-1.0.json"), scratch["installed/release-1.0.json"]);
        var engine = new ReliabilityFramework.Engine.ReliabilityEngine(new() { Installation = scratch["installed"], PluginFolders = { scratch["mine"] } });
        var token = TestContext.Current.CancellationToken;

        using var later = engine.Open(new ReliabilityFramework.Engine.Problem().Model("m", new { type = "later" }), cancellation: token);
        using var older = engine.Open(new ReliabilityFramework.Engine.Problem().Model("m", new { type = "wei-pit" }), cancellation: token);

        Assert.Equal(2, later.Evaluate(cancellation: token).Values["m.value"]);
        Assert.Contains("not the newer stock one", Assert.Single(later.Diagnostics).Message, StringComparison.Ordinal);
        Assert.Contains("duplicate", Assert.Single(older.Diagnostics).Message, StringComparison.Ordinal);
    }

    private Exit Eval() => scratch.Relia("eval", ".", "--json", "--plugins", "mine");

    private string Build(string path, string version, string source, params string[] bases) =>
        scratch.Compile(path, [$"""[assembly: System.Reflection.AssemblyVersion("{version}")]""", Using + source], [Compiler.Sdk, .. bases]);
}
